// Prints the names of the QPO models and spacetimes as TypeScript, so that each is written once.
#include "model/all_spacetimes.hpp"
#include "model/readings.hpp"

#include <iostream>
#include <string>

namespace precess {
namespace {

std::string literal(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (letter == '"' || letter == '\\' || letter == '\n') escaped += '\\';
    escaped += letter == '\n' ? 'n' : letter;
  }
  return '"' + escaped + '"';
}

std::ostream& operator<<(std::ostream& out, const Multiples& m) {
  return out << '[' << m.orbital << ", " << m.vertical << ", " << m.radial << ']';
}

void print(const Reading& reading) {
  std::cout << "  " << literal(reading.name) << ": { family: " << literal(reading.family)
            << ", upper: " << reading.upper << ", lower: " << reading.lower
            << ", paper: " << literal(reading.paper) << " },\n";
}

template <class Definition> void print(Definition /*spacetime*/) {
  static_assert(std::tuple_size_v<decltype(Definition::ranges({}))> == 1,
                "The page and the command have a field for one deformation alone.");
  std::cout << "  " << literal(Definition::kName) << ": { label: " << literal(Definition::kLabel)
            << ", title: " << literal(Definition::kTitle)
            << ", symbol: " << literal(Definition::kSymbol) << ", isStar: " << Definition::kIsStar
            << ", fastestSpin: " << Definition::kFastestSpin
            << ", paper: " << literal(Definition::kPaper) << " },\n";
}

} // namespace
} // namespace precess

int main() {
  using namespace precess;
  std::cout << std::boolalpha << "// The build writes this file from src/model. Do not edit it.\n";
  std::cout << "export const READINGS = {\n";
  for (const Reading& reading : kReadings) print(reading);
  std::cout << "};\nexport const METRICS = {\n";
  std::apply([](auto... each) { (print(each), ...); }, AllSpacetimes{});
  std::cout << "};\n";
}
