#pragma once

#include "protocol/json.hpp"

namespace shacld::protocol {

/// What the client has said that it supports. What it did not mention, it does not support.
struct ClientCapabilities {
  std::vector<std::string> position_encodings;  ///< the client's favourite first

  bool markdown_hover = false;
  bool markdown_completion = false;
  bool snippets = false;
  bool hierarchical_symbols = false;
  bool prepare_rename = false;
  bool line_folding_only = false;
  bool code_action_literals = false;
  bool preferred_actions = false;

  bool related_information = false;
  bool unnecessary_tag = false;
  bool pull_diagnostics = false;

  bool refresh_diagnostics = false;
  bool refresh_code_lenses = false;
  bool configuration = false;
  bool register_configuration = false;
  bool watch_files = false;
  bool apply_edit = false;
  bool progress = false;
  bool show_document = false;
};

ClientCapabilities read_capabilities(const Value& capabilities);

}  // namespace shacld::protocol
