// This folder is the only C++ that knows of JavaScript. Each file serves one subject: it reads the
// arguments, calls the core, and turns the answer into JavaScript objects, whose types are in
// web/engine/core.ts. Everything crosses by value, so JavaScript has nothing to free.
//
// This header builds those objects. A type becomes convertible by a `convert` of its own.
#pragma once

#include "bindings/wire.hpp"
#include "report/curves.hpp"
#include "report/summary.hpp"

#include <emscripten/bind.h>
#include <emscripten/val.h>

namespace precess {

using emscripten::typed_memory_view;
using emscripten::val;

// These names are in the order of each enum.
inline constexpr std::array kQuantities{
    "typeC",        "lower",         "upper",       "mass",          "spin",        "typeCAtIsco",
    "radius",       "isco",          "radiusKm",    "radiusInIscos", "deformation", "deformation2",
    "deformation3", "spinFrequency", "innerRadius", "starRadius",    "inertia"};

inline const char* inputName(Quantity quantity) {
  return quantity == TypeCAtIsco ? "maxTypeC" : kQuantities[quantity];
}

template <class Names, class Enum> val named(const Names& names, Enum value) {
  return val(names[static_cast<std::size_t>(value)]);
}

inline val directionOf(double sign) {
  return val(sign > 0 ? "prograde" : sign < 0 ? "retrograde" : "either");
}

inline constexpr std::array kVerdicts{"agrees", "strained", "ruled-out"};
inline constexpr std::array kEdges{"data", "minMass",     "maximalSpin", "zeroSpin",
                                   "open", "deformation", "range"};

// JSON has no infinity.
inline val finiteOrNull(double value) { return std::isfinite(value) ? val(value) : val::null(); }

// Each name becomes a JavaScript string only once, so it must be a literal.
const val& keyOf(const char* name);

// More than one subject returns these.
val convert(const Bytes& bytes);
val convert(const std::vector<double>& values);
val convert(const Path& path);
val convert(Quantity quantity);
val convert(const Assessment& a);
val convert(const Check& c);
val convert(const JointDensity& j);
val convert(const Estimates& e);
val convert(const Drawn& d);
val convert(const Summary& s);
val convert(const Statement& s);
val convert(const Density& d);
val convert(const Contour& c);
val convert(const RadialCurves& c);

template <class T> val convert(const std::vector<T>& items);

template <class T> val toJs(const T& value) {
  if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, val>) {
    return val(value);
  } else {
    return convert(value);
  }
}

template <class T> val convert(const std::vector<T>& items) {
  val list = val::array();
  for (const T& item : items) list.call<void>("push", toJs(item));
  return list;
}

template <class T> void put(val& target, const char* key, const T& value) {
  target.set(keyOf(key), toJs(value));
}

// An absent value leaves its key out.
template <class T> void put(val& target, const char* key, const std::optional<T>& value) {
  if (value) put(target, key, *value);
}

template <class T, class... Rest>
void put(val& target, const char* key, const T& value, const char* nextKey, const Rest&... rest) {
  put(target, key, value);
  put(target, nextKey, rest...);
}

template <class... Fields> val object(const Fields&... fields) {
  val target = val::object();
  put(target, fields...);
  return target;
}

template <class Names, class Items> val keyed(const Names& names, const Items& items) {
  val target = val::object();
  for (std::size_t i = 0; i < items.size(); ++i) put(target, names[i], items[i]);
  return target;
}

template <class T> val copyOf(const std::vector<T>& values) {
  return val(typed_memory_view(values.size(), values.data())).call<val>("slice");
}

} // namespace precess
