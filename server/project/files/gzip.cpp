#include "server/project/files/gzip.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <memory>
#include <new>
#include <utility>

#include "core/support/unicode.hpp"
#include "server/limits.hpp"
#include "server/project/files/input_error.hpp"

namespace shacld::server {
namespace {

class Inflater {
 public:
  Inflater(NextBlock next, std::string path) : next_(std::move(next)), path_(std::move(path)) {
    constexpr int gzip_header = 16;
    if (inflateInit2(&stream_, MAX_WBITS + gzip_header) != Z_OK) throw std::bad_alloc();
  }
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;
  ~Inflater() { inflateEnd(&stream_); }

  std::string_view next() {
    stream_.next_out = reinterpret_cast<Bytef*>(block_.data());
    stream_.avail_out = static_cast<uInt>(block_.size());
    while (stream_.avail_out > 0) {
      const bool has_input = refill();
      if (!has_input && !in_member_) break;
      const int status = inflate(&stream_, Z_NO_FLUSH);
      if (status == Z_MEM_ERROR) throw std::bad_alloc();
      if (status == Z_BUF_ERROR) throw InputError(path_ + ": the gzip data is cut off");
      if (status != Z_OK && status != Z_STREAM_END) throw InputError(path_ + ": the gzip data is damaged");
      // Files that were compressed one by one and then joined have several members.
      in_member_ = status == Z_OK;
      if (!in_member_) inflateReset(&stream_);
    }
    return {block_.data(), block_.size() - stream_.avail_out};
  }

 private:
  bool refill() {
    if (stream_.avail_in > 0) return true;
    const std::string_view bytes = next_();
    stream_.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream_.avail_in = static_cast<uInt>(bytes.size());
    return !bytes.empty();
  }

  NextBlock next_;
  std::string path_;
  z_stream stream_{};
  std::string block_ = std::string(tuning::read_chunk_bytes, '\0');
  bool in_member_ = false;
};

}  // namespace

NextBlock decompressed(NextBlock next, const std::string& path) {
  const std::string_view first = next();
  NextBlock whole = [next = std::move(next), first = first]() mutable {
    return first.empty() ? next() : std::exchange(first, {});
  };
  if (!first.starts_with("\x1F\x8B")) return whole;
  return [inflater = std::make_shared<Inflater>(std::move(whole), path)] { return inflater->next(); };
}

std::string without_gzip_extension(const std::string& path) {
  constexpr std::string_view extension = ".gz";
  return ascii_lower(path).ends_with(extension) ? path.substr(0, path.size() - extension.size()) : path;
}

}  // namespace shacld::server
