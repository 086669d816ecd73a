#include "core/shacl/data_version.hpp"

#include "core/rdf/vocabulary.hpp"
#include "core/shacl/mentions.hpp"

namespace shacld::shacl {

rdf::Version data_version(const Shapes& shapes) {
  bool is_newer = false;
  const auto note = [&](const rdf::Term& term) {
    is_newer = is_newer || term == rdf::dir_lang_string || rdf::version_of(term) == rdf::Version::rdf_1_2;
  };
  const auto note_query = [&](const auto& call) {
    for (const rdf::Term& term : call.constants) note(term);
    for (const auto& argument : call.arguments) note(argument.second);
  };
  for (const Shape& shape : shapes.shapes) {
    if (shape.supplied) note(shape.supplied.term);
    for (const Constraint& constraint : shape.constraints) {
      is_newer = is_newer || constraint.is<sh::ReifierShape, sh::ReificationRequired>();
      mentions_of(constraint).for_each_term(note);
      if (const auto* query = constraint.as<sh::Sparql>()) note_query(*query->call);
      if (const auto* kinds = constraint.as<sh::NodeKind>())
        is_newer = is_newer || kinds->allows(rdf::TermKind::triple);
    }
  }
  for (const Target& target : shapes.targets) {
    note(target.argument);
    if (target.query) note_query(*target.query);
  }
  return is_newer ? rdf::Version::rdf_1_2 : rdf::Version::rdf_1_1;
}

}  // namespace shacld::shacl
