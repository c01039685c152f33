#include "bindings/tallies.hpp"

#include "bindings/from_js.hpp"
#include "bindings/to_js.hpp"

#include <cstring>

namespace precess {
namespace {

// A tally is taken as 32-bit words, each written seven bits to a byte. A zero is followed by the
// number of further zeros.
constexpr std::size_t kWords = sizeof(Tally) / sizeof(std::uint32_t);
static_assert(std::is_trivially_copyable_v<Tally>);

std::uint32_t wordAt(const Tally* tallies, std::size_t index) {
  std::uint32_t word = 0;
  std::memcpy(&word, reinterpret_cast<const char*>(tallies) + index * sizeof word, sizeof word);
  return word;
}

void writeWord(std::uint32_t word, std::uint8_t*& next) {
  for (; word >= 0x80; word >>= 7) *next++ = static_cast<std::uint8_t>(word | 0x80);
  *next++ = static_cast<std::uint8_t>(word);
}

std::uint32_t readWord(const std::uint8_t*& next) {
  std::uint32_t word = *next & 0x7fU;
  for (int shift = 7; *next++ >= 0x80; shift += 7) word |= (*next & 0x7fU) << shift;
  return word;
}

} // namespace

val writeTallies(const std::vector<Tally>& tallies) {
  const std::size_t count = tallies.size() * kWords;
  static Bytes room;
  room.resize(std::max(room.size(), 5 * (count + 1)));
  std::uint8_t* next = room.data();
  writeWord(tallies.size(), next);
  for (std::size_t i = 0; i < count;) {
    const std::uint32_t word = wordAt(tallies.data(), i++);
    writeWord(word, next);
    if (word != 0) continue;
    const std::size_t first = i;
    while (i < count && wordAt(tallies.data(), i) == 0) ++i;
    writeWord(i - first, next);
  }
  return val(typed_memory_view(next - room.data(), room.data())).call<val>("slice");
}

std::vector<Tally> readTallies(const val& source) {
  if (source.isUndefined()) return {};
  const Bytes bytes = readBytes(source);
  const std::uint8_t* next = bytes.data();
  std::vector<Tally> tallies(readWord(next)); // all zeros
  for (std::size_t i = 0; i < tallies.size() * kWords; ++i) {
    const std::uint32_t word = readWord(next);
    std::memcpy(reinterpret_cast<char*>(tallies.data()) + i * sizeof word, &word, sizeof word);
    if (word == 0) i += readWord(next);
  }
  return tallies;
}

} // namespace precess
