#pragma once

#include <random>
#include <span>

#include "core/sparql/evaluation/regular_expressions.hpp"

namespace shacld::sparql {

/// The built-in functions that need only the values of their arguments.
class Library {
 public:
  explicit Library(Meter& meter) : meter_(meter), regular_expressions_(meter) {}

  /// No argument may be null. Returns a null term for an error. IRI resolves its argument against `base`.
  rdf::Term call(Builtin builtin, std::span<const rdf::Term> arguments, std::string_view base);
  /// The label has a space, which no syntax allows, so the node is in no graph that was read from a file.
  rdf::Term fresh_blank_node();
  /// Starts the sequence of random numbers again, so that it does not depend on what was evaluated before.
  void restart_random() { random_.seed(); }

 private:
  rdf::Term dispatch(Builtin builtin, std::span<const rdf::Term> arguments, std::string_view base);
  std::string random_uuid();

  Meter& meter_;
  RegularExpressions regular_expressions_;
  std::uint64_t blank_nodes_ = 0;
  std::mt19937_64 random_;  ///< its seed is fixed, so that the same input gives the same results
  rdf::Term now_;           ///< read from the clock once, so that all focus nodes see the same time
};

}  // namespace shacld::sparql
