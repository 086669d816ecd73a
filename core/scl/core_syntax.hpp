#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "core/scl/formula.hpp"

// How SHACL Core writes the atoms of SCL, for the translations back into Turtle.
namespace shacld::scl {

/// Writes a term in Turtle.
using TermWriter = std::function<std::string(const Term&)>;

struct WrittenParameter {
  std::string_view name;  ///< local to the SHACL namespace
  std::string value;
};

/// Returns the parameters of a constraint that tests each value by the filter. The filter must allow some node kind and
/// not all.
std::vector<WrittenParameter> parameters_for(const Filter& filter, const TermWriter& term);
std::string_view parameter_for(Pair::Relation relation);
/// Returns the local name of the predicate that states a target. A custom or a declared target has none.
std::string_view parameter_for(shacl::Target::Kind kind);
std::string path_in_turtle(const shacl::Path& path, const TermWriter& term);

}  // namespace shacld::scl
