find_package(doctest REQUIRED)
find_package(pugixml REQUIRED)

# Optimising the tests' own code would take longer than running it.
add_compile_options($<$<CONFIG:Release,Sanitize>:-O0>)

file(GLOB helpers CONFIGURE_DEPENDS support/*.cpp)
add_library(test_helpers STATIC ${helpers})
shacld_include_directory(test_helpers tests/support)
target_link_libraries(test_helpers PUBLIC doctest::doctest shacld_shacl Threads::Threads)
target_compile_definitions(test_helpers PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(support/files.cpp PROPERTIES COMPILE_DEFINITIONS SHACLD_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# One program for each layer, from the folder of the same name.
foreach(folder core/support core/regex core/rdf core/sparql core/syntax core/shacl core/scl core/values core/reason
               core/analysis core/editing core/export protocol server)
  cmake_path(GET folder FILENAME name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp")
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE test_helpers shacld_${name})
  add_test(NAME ${name} COMMAND test_${name} "--test-case-exclude=outside provers*")
endforeach()

# Property tests of the analysis as a whole, which shrink their failures.
file(GLOB sources CONFIGURE_DEPENDS properties/*.cpp)
add_executable(test_properties ${sources})
shacld_include_directory(test_properties tests/properties tests/core/analysis)
target_link_libraries(test_properties PRIVATE test_helpers shacld_analysis shacld_editing)
add_test(NAME properties COMMAND test_properties)

# tests/e2e/queries.test.ts compares the answers of this program with those of an outside engine.
add_executable(run_queries e2e/run_queries.cpp)
shacld_include_directory(run_queries tests/support)
target_link_libraries(run_queries PRIVATE shacld_sparql nlohmann_json::nlohmann_json)

target_link_libraries(test_sparql PRIVATE pugixml::pugixml nlohmann_json::nlohmann_json)
target_link_libraries(test_syntax PRIVATE shacld_turtle nlohmann_json::nlohmann_json)
target_link_libraries(test_editing PRIVATE shacld_turtle)

# The longest start first.
set_tests_properties(analysis properties PROPERTIES COST 50)

# Its time goes into other people's programs, so it runs beside the rest, and not under the sanitizers.
if(NOT SHACLD_SANITIZE)
  add_test(NAME provers COMMAND test_export "--test-case=outside provers*")
  set_tests_properties(provers PROPERTIES COST 100 FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endif()

add_dependencies(test_server shacld)
target_compile_definitions(test_server PRIVATE SHACLD_BINARY="$<TARGET_FILE:shacld>")

# The threaded tests by themselves, for ThreadSanitizer.
if(SHACLD_SANITIZE STREQUAL thread)
  add_test(NAME scheduler COMMAND test_server --test-suite=scheduler)
  add_test(NAME streaming COMMAND test_server "--test-case=large data keeps*")
  set_tests_properties(scheduler streaming PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endif()
