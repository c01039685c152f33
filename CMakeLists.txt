cmake_minimum_required(VERSION 3.21)
project(precess LANGUAGES CXX)

option(PRECESS_TESTS "Build the Catch2 tests" OFF)
option(PRECESS_SANITIZE "Build with ASan and UBSan" OFF)
option(PRECESS_BENCH "Build the native benchmark" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Eigen3 REQUIRED NO_MODULE NO_CMAKE_FIND_ROOT_PATH)

# No fused multiply-add, which would make results depend on the processor. The other two flags let
# loops with square roots and selects vectorise, and change no value.
add_compile_options(-Wall -Wextra -ffp-contract=off -fno-math-errno -fno-trapping-math)
if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  add_compile_options(-Wno-bitwise-instead-of-logical) # SIMD loops use & to stay free of branches
endif()
if(EMSCRIPTEN)
  # Clang 14 can load a number again after it was overwritten, when it copies it into a vector.
  # Vectorising outside of loops makes such copies. docs/architecture.md has a reproducer.
  add_compile_options(-O3 -msimd128 -mnontrapping-fptoint -fno-slp-vectorize)
  add_link_options(-O3 -sALLOW_MEMORY_GROWTH=1 -sTOTAL_STACK=1048576)
elseif(PRECESS_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  # Under ASan, GCC 12 warns falsely of the <regex> in Catch2.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  add_link_options(-fsanitize=address,undefined)
else()
  add_compile_options(-O3)
endif()
if(NOT PRECESS_SANITIZE)
  add_compile_definitions(NDEBUG)
endif()

# Most of a file's compile time goes on Eigen and the standard library, so the files of a folder are
# compiled as one. Clang's analyser looks inside such a bundle only if it is named UnifiedSource.
function(bundle_by_folder target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP
    UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    if(source MATCHES "/(tests)/src/[a-z]+/[a-z_]+.cpp$|/src/([a-z]+)/[a-z_]+.cpp$")
      set_source_files_properties("${source}" PROPERTIES
        UNITY_GROUP UnifiedSource_${CMAKE_MATCH_1}${CMAKE_MATCH_2})
    endif()
  endforeach()
endfunction()

file(GLOB CORE_SOURCES CONFIGURE_DEPENDS src/*/*.cpp)
file(GLOB BINDINGS CONFIGURE_DEPENDS src/bindings/*.cpp)
list(REMOVE_ITEM CORE_SOURCES ${BINDINGS})
add_library(core STATIC ${CORE_SOURCES})
bundle_by_folder(core)
target_include_directories(core PUBLIC src)
target_link_libraries(core PUBLIC Eigen3::Eigen)

add_executable(catalogue src/bindings/catalogue/print.cpp)
target_link_libraries(catalogue PRIVATE core)

if(EMSCRIPTEN)
  # For the programs that run in Node. The project's package.json would make it read them as modules.
  set(FOR_NODE -O1 -sEXIT_RUNTIME=1 -sENVIRONMENT=node -sWASM_ASYNC_COMPILATION=0)
  file(WRITE "${CMAKE_BINARY_DIR}/package.json" "{ \"type\": \"commonjs\" }\n")
  target_compile_options(catalogue PRIVATE -O0)
  target_link_options(catalogue PRIVATE ${FOR_NODE})

  target_compile_options(core PRIVATE -fno-exceptions)

  add_executable(precess ${BINDINGS})
  bundle_by_folder(precess)
  target_link_libraries(precess PRIVATE core)
  target_compile_options(precess PRIVATE -fno-exceptions)
  target_link_options(precess PRIVATE
    --bind --no-entry -sMODULARIZE=1 -sENVIRONMENT=web,worker -sFILESYSTEM=0
    -sDYNAMIC_EXECUTION=0 -sMALLOC=emmalloc)
endif()

if(PRECESS_BENCH)
  add_executable(native_bench tests/bench/native.cpp)
  target_link_libraries(native_bench PRIVATE core)
endif()

if(PRECESS_TESTS)
  enable_testing()
  set(CMAKE_SIZEOF_VOID_P "") # or a 64-bit Catch2 3 would hide from the 32-bit WebAssembly build
  find_package(Catch2 REQUIRED NO_CMAKE_FIND_ROOT_PATH)
  file(GLOB_RECURSE TEST_SOURCES CONFIGURE_DEPENDS tests/src/*.cpp)
  add_executable(core_tests ${TEST_SOURCES})
  bundle_by_folder(core_tests)
  # Catch2's own runner is not under test.
  set_source_files_properties(tests/src/main.cpp PROPERTIES COMPILE_OPTIONS "-O0;-fno-sanitize=all")
  target_include_directories(core_tests PRIVATE tests/src)
  target_include_directories(core_tests SYSTEM PRIVATE build/generated)
  target_link_libraries(core_tests PRIVATE core)
  if(Catch2_VERSION VERSION_LESS 3)
    # Debian keeps Catch2 in the system include folder, which emcc must never see.
    get_target_property(CATCH_INCLUDE Catch2::Catch2 INTERFACE_INCLUDE_DIRECTORIES)
    file(COPY "${CATCH_INCLUDE}/catch2" DESTINATION catch)
    target_include_directories(core_tests SYSTEM PRIVATE "${CMAKE_BINARY_DIR}/catch")
  elseif(EMSCRIPTEN)
    # An installed Catch2 3 is a native library, so WebAssembly needs its sources.
    include(FetchContent)
    FetchContent_Declare(catch_source
      URL "https://github.com/catchorg/Catch2/archive/refs/tags/v${Catch2_VERSION}.tar.gz"
      SOURCE_SUBDIR extras/none)
    FetchContent_MakeAvailable(catch_source)
    target_sources(core_tests PRIVATE "${catch_source_SOURCE_DIR}/extras/catch_amalgamated.cpp")
    target_include_directories(core_tests SYSTEM PRIVATE "${catch_source_SOURCE_DIR}/extras")
  else()
    target_link_libraries(core_tests PRIVATE Catch2::Catch2WithMain)
  endif()
  if(EMSCRIPTEN)
    target_compile_options(core_tests PRIVATE -O1 -fexceptions)
    target_link_options(core_tests PRIVATE ${FOR_NODE} -fexceptions)
  endif()
  # A test to each file, so that one can be picked and several can run at once.
  list(FILTER TEST_SOURCES INCLUDE REGEX "_test.cpp$")
  foreach(source IN LISTS TEST_SOURCES)
    get_filename_component(name "${source}" NAME_WE)
    add_test(NAME ${name} COMMAND core_tests --filenames-as-tags --warn NoAssertions "[#${name}]")
    set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "No test cases matched")
  endforeach()
endif()
