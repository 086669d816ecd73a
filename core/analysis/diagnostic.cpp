#include "core/analysis/diagnostic.hpp"

#include <array>

namespace shacld::analysis {
namespace {

constexpr auto code_table = std::to_array<CodeInfo>({
    {Code::syntax_error, "syntax-error", Severity::error, "The text is not Turtle"},
    {Code::undefined_prefix, "undefined-prefix", Severity::error, "A prefix is used but not declared"},
    {Code::ill_formed_shape, "ill-formed-shape", Severity::error, "A shape breaks a syntax rule of SHACL"},
    {Code::unsatisfiable_shape, "unsatisfiable-shape", Severity::error, "No node can conform to a shape"},
    {Code::impossible_target, "impossible-target", Severity::error, "No node that a target selects can conform"},
    {Code::unsatisfiable_document, "unsatisfiable-document", Severity::error, "No data graph is valid"},
    {Code::impossible_value, "impossible-value", Severity::warning, "An optional property can never have a value"},
    {Code::dead_branch, "dead-branch", Severity::warning, "An alternative can never be the one that holds"},
    {Code::vacuous_shape, "vacuous-shape", Severity::warning, "A shape looks restrictive but accepts every node"},
    {Code::vacuous_pattern, "vacuous-pattern", Severity::warning, "A pattern matches every string"},
    {Code::unknown_term, "unknown-term", Severity::warning, "A SHACL or XSD term does not exist or has no effect"},
    {Code::wrong_namespace, "wrong-namespace", Severity::warning, "A namespace nearly matches a standard one"},
    {Code::class_datatype_mixup, "class-datatype-mixup", Severity::warning,
     "A datatype is used as a class, or a class as a datatype"},
    {Code::undefined_shape, "undefined-shape", Severity::warning, "No loaded file defines a shape that is referred to"},
    {Code::file_encoding, "file-encoding", Severity::warning, "A file is not UTF-8"},
    {Code::unresolved_import, "unresolved-import", Severity::information, "No local file provides an import"},
    {Code::redundant_constraint, "redundant-constraint", Severity::hint, "A constraint follows from the others"},
    {Code::equivalent_shapes, "equivalent-shapes", Severity::hint, "Two shapes accept the same nodes"},
    {Code::unused_shape, "unused-shape", Severity::hint, "A shape has no target and is never referred to"},
    {Code::undecided, "undecided", Severity::hint, "The reasoner could not decide a shape"},
});

}  // namespace

std::span<const CodeInfo> all_codes() { return code_table; }

const CodeInfo& info(Code code) { return code_table.at(static_cast<std::size_t>(code)); }

std::optional<Code> code_named(std::string_view name) {
  for (const CodeInfo& row : code_table) {
    if (row.name == name) return row.code;
  }
  return std::nullopt;
}

std::string_view name_of(Severity severity) {
  constexpr std::array<std::string_view, 4> names{"error", "warning", "information", "hint"};
  return names.at(static_cast<std::size_t>(severity) - 1);
}

Diagnostic diagnose(Code code, Location location, std::string message) {
  return {.code = code, .severity = info(code).severity, .location = location, .message = std::move(message)};
}

}  // namespace shacld::analysis
