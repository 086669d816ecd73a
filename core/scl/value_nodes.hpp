#pragma once

#include "core/scl/formula.hpp"

namespace shacld::scl {

/// Says things about the value nodes of one shape at x. They are x itself for a node shape, and otherwise the values of
/// the path, with the one that the shape may supply.
class ValueNodes {
 public:
  /// `identity` is that of the uninterpreted relation which stands in where SCL can only bound what is asked for.
  ValueNodes(const shacl::Shape& shape, Digest identity)
      : path_(shape.path), supplied_(shape.supplied), identity_(identity) {}

  [[nodiscard]] Formula each(const Formula& part) const;
  [[nodiscard]] Formula at_least(Count count, const Formula& part) const;
  [[nodiscard]] Formula compared(Pair::Relation relation, const Path& other) const;
  [[nodiscard]] Formula have_unique_languages() const;
  /// Extends a test of each value of the path, whose parts cannot be told apart, to all the value nodes.
  [[nodiscard]] Formula with_supplied(Formula of_path) const;

 private:
  [[nodiscard]] Formula path_has_value() const;
  [[nodiscard]] Formula is_supplied() const;
  [[nodiscard]] Formula unknown() const;
  /// Returns that both hold, or with a default, that the second does where the path has no value.
  [[nodiscard]] Formula both(Formula of_path, Formula of_supplied) const;

  Path path_;
  shacl::SuppliedValue supplied_;
  Digest identity_;
};

/// The cause of what is not known about a value that a shape supplies.
inline constexpr std::string_view supplied_value_cause = "a value that sh:values or sh:defaultValue supplies";

}  // namespace shacld::scl
