#pragma once

#include <string>
#include <string_view>

namespace shacld::rdf {

/// This goes before every blank node label, and before every prefix that starts with t, f or the mark itself, so
/// different names stay different. The reader takes it off again.
inline constexpr char serd_mark = 'x';

/// Appends Turtle text, rewritten so that Serd 0.30 reads it as the standard defines it:
///
/// | Written              | Serd would                         | It gets            |
/// |----------------------|------------------------------------|--------------------|
/// | `1.`                 | read the string "1"                | `1 .`              |
/// | `_:b1` beside `_:B1` | rename one, then refuse the other  | `_:xb1`, `_:xB1`   |
/// | `true1:a`            | read a boolean                     | `xtrue1:a`         |
/// | `""""\n"""`          | miss the escape after a lone quote | `"""\"\n"""`       |
///
/// Returns false if Serd must not read the text: it would end at a NUL, and it recurses on brackets without a limit.
bool append_for_serd(std::string_view original, std::string& out);

}  // namespace shacld::rdf
