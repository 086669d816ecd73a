#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/analysis/compare.hpp"

// Lays a comparison out as release notes, so that the terminal, a pull request and the editor all tell it alike.
namespace shacld::server {

std::string_view name_of(analysis::Comparison::Verdict verdict);
std::string_view name_of(analysis::Change::Direction direction);
/// Returns the verdict as a clause, such as "both versions accept the same data", or the cause if it is unknown.
std::string comparison_meaning(const analysis::Comparison& comparison);
/// Returns the change's message after its target and property, as in "instances of ex:Person, ex:age: …".
std::string change_text(const analysis::Change& change);

/// A place in one of the two versions.
struct ChangePlace {
  bool is_new = false;
  syntax::Location location;

  [[nodiscard]] std::string_view version() const { return is_new ? "new" : "old"; }
};

/// Receives the parts of release notes in order. All are plain text that may come from a document, so a writer must
/// escape them.
class NotesWriter {
 public:
  virtual ~NotesWriter() = default;

  virtual void paragraph(std::string_view text) = 0;
  virtual void heading(std::string_view text) = 0;
  virtual void item(std::string_view text) = 0;
  /// Starts the changes of a target.
  virtual void target(std::string_view name) = 0;
  /// Starts the changes of a property of that target.
  virtual void property(std::string_view name) = 0;
  virtual void change(std::string_view text, std::span<const ChangePlace> places) = 0;
  virtual void example(std::string_view caption, std::string_view triples) = 0;
};

enum class NotesLength : std::uint8_t { summary, full };

/// Writes all that follows the verdict.
void write_release_notes(const analysis::Comparison& comparison, NotesLength length, NotesWriter& writer);

}  // namespace shacld::server
