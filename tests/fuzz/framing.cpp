// Feeds arbitrary bytes to the frame reader and the dispatcher. Besides not crashing, the frames must not depend on
// how the input is split, everything sent must be JSON, and every request must be answered.

#include "protocol/framing.hpp"

#include <cstdlib>

#include "protocol/dispatcher.hpp"
#include "protocol/types.hpp"

namespace {

using namespace shacld::protocol;

struct CheckingChannel final : Channel {
  void send(std::string body, std::string) override { Value::parse(body); }
  [[nodiscard]] std::size_t unsent_bytes() const override { return 0; }
  void post(Task task) override { task(); }
  void after(std::chrono::milliseconds, Task) override {}
  void close() override {}
};

std::vector<Frame> frames_of(std::string_view input, std::size_t chunk_size) {
  FrameReader reader(4096);
  std::vector<Frame> frames;
  for (std::size_t offset = 0; offset < input.size(); offset += chunk_size) {
    std::string_view chunk = input.substr(offset, chunk_size);
    while (std::optional<Frame> next = reader.next(chunk)) frames.push_back(std::move(*next));
  }
  return frames;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  const std::vector<Frame> frames = frames_of(input, size + 1);
  if (frames != frames_of(input, 1 + size % 7)) std::abort();

  CheckingChannel channel;
  Dispatcher dispatcher(channel);
  dispatcher.on_request<Null, Null>("initialize", [](Null, Reply<Null> reply) { reply({}); });
  dispatcher.on_request<Location, Location>("echo", [](const Location& place, Reply<Location> reply) { reply(place); });
  dispatcher.receive(R"({"id":0,"method":"initialize"})");
  dispatcher.receive(input);
  for (const Frame& next : frames) {
    if (const auto* body = std::get_if<std::string>(&next)) dispatcher.receive(*body);
  }
  if (dispatcher.pending() != 0) std::abort();
  return 0;
}
