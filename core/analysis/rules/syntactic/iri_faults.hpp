#pragma once

#include <optional>
#include <string>
#include <string_view>

// Recognises the ways in which a web address goes wrong while it is typed or pasted. Turtle accepts all of them.
namespace shacld::analysis {

struct IriFault {
  std::string wording;  ///< follows the IRI in a sentence
  std::string mended;   ///< empty if there is no telling what was meant
};

/// Takes an IRI as it is written, which may be relative.
std::optional<IriFault> fault_in(std::string_view written);

/// Takes an IRI that is resolved, and returns false if it cannot have been written with a fault. This is quick.
bool may_be_malformed(std::string_view resolved);

}  // namespace shacld::analysis
