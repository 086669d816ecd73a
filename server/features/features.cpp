#include "server/features/features.hpp"

namespace shacld::server {

void register_features(Server& server) {
  register_configuration(server);
  register_sync(server);
  register_diagnostics(server);
  register_workspace_diagnostics(server);
  register_status(server);
  register_hover(server);
  register_code_lens(server);
  register_hierarchy(server);
  register_fragment_map(server);
  register_commands(server);
  register_quick_fixes(server);
  register_teaching_actions(server);
  register_completion(server);
  register_definition(server);
  register_references(server);
  register_rename(server);
  register_symbols(server);
  register_folding(server);
  register_semantic_tokens(server);
  register_formatting(server);
  register_refactoring_actions(server);
  register_code_actions(server);
}

}  // namespace shacld::server
