// Tests `validate` on data that is streamed.

#include <cstdlib>

#include "server/project/files/memory.hpp"
#include "server/project/files/reading.hpp"
#include "shell.hpp"

namespace shacld::test {
namespace {

/// Returns 20,000 people, one on each line. Every thousandth has no name, and so has an anonymous one at the end.
std::string many_people() {
  std::string text;
  for (int i = 1; i <= 20'000; ++i)
    text += ":person" + std::to_string(i) + (i % 1000 == 0 ? " a :P .\n" : " a :P ; :name \"A name that is long\" .\n");
  return text + ":a :knows [], [ a :P ] .\n";
}

std::string gzipped(Shell& shell, const std::string& name) {
  const std::string command = "gzip --keep '" + shell.path(name) + "'";
  REQUIRE(std::system(command.c_str()) == 0);  // NOLINT(cert-env33-c,concurrency-mt-unsafe)
  return server::read_file(shell.path(name + ".gz"));
}

TEST_CASE("large data keeps its lines, from a file, from gzip and from a pipe, on any number of threads") {
  Shell shell;
  const std::string text = server::read_file(shell.write("many.ttl", many_people()));
  const std::string compressed = gzipped(shell, "many.ttl");
  shell.check("validate good.ttl many.ttl.gz", 1,
              {"many.ttl.gz:1001:1: error", "1001 | :person1000 a :P .", "And 20 more", "Checked 20001 nodes"});
  const auto ranges = [&](const std::string& arguments, const std::string& input = {}) {
    const protocol::Value json = shell.run("validate good.ttl --format json " + arguments, input).json();
    std::string all;
    for (int i = 0; i < 21; ++i) all += json.at("results/" + std::to_string(i) + "/location/range/start").dump();
    return all;
  };
  const std::string expected = ranges("many.ttl --threads 1");
  CHECK((holds(expected, "20000") && holds(expected, "20001") && holds(expected, "14")));
  CHECK(ranges("many.ttl --threads 5") == expected);
  CHECK(ranges("many.ttl.gz") == expected);
  CHECK(ranges("/dev/stdin", text) == expected);
  CHECK(ranges("/dev/stdin", compressed) == expected);

  shell.save("twice.ttl.gz", compressed + compressed);
  shell.check("validate good.ttl twice.ttl.gz", 1, {"invalid: 22 results"});
  shell.save("cut.ttl.gz", compressed.substr(0, compressed.size() - 3));
  shell.check("validate good.ttl cut.ttl.gz", 2, {"cut.ttl.gz: the gzip data is cut off"});
  shell.save("damaged.ttl.gz", compressed + "more");
  shell.check("validate good.ttl damaged.ttl.gz", 2, {"damaged.ttl.gz: the gzip data is damaged"});
  shell.save("wrong.ttl", text + ":a :b :c\n:d :e :f .\n");
  shell.check("validate good.ttl wrong.ttl", 2, {"wrong.ttl:2000"});
  shell.write("names.ttl", ":person1000 :name 'Kim' .");
  shell.check("validate good.ttl names.ttl --with-data many.ttl.gz", 1, {"invalid: 20 results"});
}

TEST_CASE("small data may be compressed too") {
  Shell shell;
  gzipped(shell, "data.ttl");
  shell.check("validate good.ttl data.ttl.gz", 1, {"data.ttl.gz:3:1: error", "invalid: 1 result"});
}

TEST_CASE("the class hierarchy beside the shapes is tried on large data too") {
  Shell shell;
  shell.write("many.ttl", many_people());
  shell.write("beings.ttl", ":P rdfs:subClassOf :B . :S sh:targetClass :B ; sh:path :name ; sh:minCount 1 .");
  shell.check("validate beings.ttl many.ttl", 0, {"there would be 21 results", "--with-data beings.ttl"});
}

TEST_CASE("the limit on memory is the least of the machine's and those of the control groups") {
  server::ScratchFolder root;
  CHECK_FALSE(server::memory_limit(root.path()).has_value());
  root.write("proc/meminfo", "MemTotal:  3000 kB\nMemFree: 1 kB\nSwapTotal: 1000 kB\n");
  root.write("proc/self/cgroup", "4:memory:/old\n0::/jobs/one\n");
  root.write("sys/fs/cgroup/jobs/one/memory.max", "max\n");
  CHECK(server::memory_limit(root.path()) == 4'096'000U);
  root.write("sys/fs/cgroup/jobs/memory.max", "2000000\n");
  CHECK(server::memory_limit(root.path()) == 2'000'000U);
  root.write("sys/fs/cgroup/memory/old/memory.limit_in_bytes", "1000000\n");
  CHECK(server::memory_limit(root.path()) == 1'000'000U);
  CHECK(server::resident_memory() > 0);
}

}  // namespace
}  // namespace shacld::test
