// The QPO models, one to a row. Everything that Precess says of a model follows from its row.
#pragma once

#include <array>
#include <string_view>

namespace precess {

// How many times a QPO holds each of an orbit's frequencies.
struct Multiples {
  double orbital, vertical, radial;
};

struct Reading {
  std::string_view name; // the value of the option `model`; any digits number it within its family
  std::string_view family;
  Multiples upper, lower;
  std::string_view paper; // as BibTeX
};

inline constexpr std::string_view kStellaVietri = R"(@article{StellaVietri1998,
  author = {Stella, L. and Vietri, M.},
  title = {{Lense-Thirring Precession and Quasi-periodic Oscillations in Low-Mass X-Ray Binaries}},
  journal = {ApJ},
  year = {1998},
  volume = {492},
  pages = {L59}
})";

inline constexpr std::string_view kStuchlikKolos = R"(@article{StuchlikKolos2016,
  author = {Stuchl{\'i}k, Z. and Kolo{\v s}, M.},
  title = {{Models of quasi-periodic oscillations related to mass and spin of the GRO J1655-40 black hole}},
  journal = {A\&A},
  year = {2016},
  volume = {586},
  pages = {A130},
  eprint = {1603.07366}
})";

// The first is the default.
inline constexpr auto kReadings = std::to_array<Reading>({
    {"rp", "relativistic precession", {1, 0, 0}, {1, 0, -1}, kStellaVietri},
    {"rp1", "relativistic precession", {0, 1, 0}, {1, 0, -1}, kStuchlikKolos},
    {"rp2", "relativistic precession", {1, 0, 0}, {0, 1, -1}, kStuchlikKolos},
    {"er", "epicyclic resonance", {0, 1, 0}, {0, 0, 1}, kStuchlikKolos},
    {"er1", "epicyclic resonance", {0, 1, 0}, {0, 1, -1}, kStuchlikKolos},
    {"er2", "epicyclic resonance", {0, 1, -1}, {0, 0, 1}, kStuchlikKolos},
    {"er3", "epicyclic resonance", {0, 1, 1}, {0, 1, 0}, kStuchlikKolos},
    {"er4", "epicyclic resonance", {0, 1, 1}, {0, 1, -1}, kStuchlikKolos},
    {"er5", "epicyclic resonance", {0, 0, 1}, {0, 1, -1}, kStuchlikKolos},
    {"td", "tidal disruption", {1, 0, 1}, {1, 0, 0}, kStuchlikKolos},
    {"wd", "warped disc", {2, 0, -1}, {2, 0, -2}, kStuchlikKolos},
});

} // namespace precess
