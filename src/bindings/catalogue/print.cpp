// Prints the names of the QPO models and of the operations as TypeScript, so that each is written
// once.
#include "model/readings.hpp"
#include "numeric/operation.hpp"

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

} // namespace
} // namespace precess

int main() {
  using namespace precess;
  std::cout << "// The build writes this file from src. Do not edit it.\n";
  std::cout << "export const READINGS = {\n";
  for (const Reading& reading : kReadings) print(reading);
  std::cout << "};\nexport const OPERATIONS = [";
  for (const std::string_view name : kOpNames) std::cout << literal(name) << ", ";
  std::cout << "];\n";
}
