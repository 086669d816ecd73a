#include "core/analysis/lint/findings.hpp"

namespace shacld::analysis {

void find_encoding_problems(const Snapshot& snapshot, Findings& findings) {
  for (std::size_t i = 0; i < snapshot.files().size(); ++i) {
    const std::optional<syntax::Span> foreign = snapshot.files()[i].first_foreign;
    if (!foreign) continue;
    const Location location{static_cast<FileId>(i), *foreign};
    findings.add(
        diagnose(Code::file_encoding, location,
                 "The file is not UTF-8, as Turtle must be. It was read as Windows-1252, which makes this character '" +
                     std::string(snapshot.text(location)) + "'; save it as UTF-8"));
  }
}

}  // namespace shacld::analysis
