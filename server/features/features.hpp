#pragma once

// Each LSP feature is a file with a `register_…` function. To add one, declare the function here and call it in
// features.cpp. It runs when the client sends `initialize`, so it knows the client's capabilities. folding.cpp is a
// short example.

namespace shacld::server {

class Server;

void register_features(Server& server);

void register_configuration(Server& server);
void register_sync(Server& server);
void register_diagnostics(Server& server);
void register_workspace_diagnostics(Server& server);
void register_status(Server& server);
void register_hover(Server& server);
void register_code_lens(Server& server);
void register_hierarchy(Server& server);
void register_fragment_map(Server& server);
void register_commands(Server& server);
void register_quick_fixes(Server& server);
void register_teaching_actions(Server& server);
void register_completion(Server& server);
void register_definition(Server& server);
void register_references(Server& server);
void register_rename(Server& server);
void register_symbols(Server& server);
void register_folding(Server& server);
void register_semantic_tokens(Server& server);
void register_formatting(Server& server);
void register_refactoring_actions(Server& server);
/// Must be called last, because it advertises the kinds of action that the other features have added.
void register_code_actions(Server& server);

}  // namespace shacld::server
