#include "bindings/to_js.hpp"

#include <unordered_map>

namespace precess {

constexpr std::array kRejections{"notPositive", "outOfOrder", "insideIsco",
                                 "overspun",    "noRoot",     "otherDirection"};

const val& keyOf(const char* name) {
  static std::unordered_map<const char*, val> keys;
  const auto found = keys.find(name);
  return found != keys.end() ? found->second : keys.emplace(name, val(name)).first->second;
}

val convert(Quantity quantity) { return named(kQuantities, quantity); }

val convert(const Bytes& bytes) { return copyOf(bytes); }

val convert(const std::vector<double>& values) {
  static const val arrayOf = val::module_property("arrayOf");
  return arrayOf(val(typed_memory_view(values.size(), values.data())));
}

val convert(const Path& path) {
  std::vector<double> x;
  std::vector<double> y;
  for (const Point& point : path) {
    x.push_back(point.x);
    y.push_back(point.y);
  }
  return object("x", x, "y", y);
}

val convert(const Estimate& e) {
  return object("value", e.value, "mean", e.mean, "sd", e.sd, "p16", e.p16, "median", e.median,
                "p84", e.p84, "p5", e.p5, "p95", e.p95);
}

val convert(const Estimates& e) { return keyed(kQuantities, e); }

val convert(const Density& d) {
  return object("quantity", d.quantity, "low", d.low, "high", d.high, "heights", d.heights);
}

val convert(const Contour& c) { return object("share", c.share, "rings", c.rings); }

val convert(const JointDensity& j) {
  return object("x", j.axes.x, "y", j.axes.y, "contours", j.contours);
}

val convert(const Drawn& d) {
  return object("estimates", keyed(kQuantities, d.estimates), "accepted", d.accepted, "conditional",
                d.conditional, "sparse", d.sparse, "rejected", keyed(kRejections, d.rejected),
                "densities", d.densities, "planes", d.planes);
}

val convert(const RadialCurves& c) {
  val target = keyed(kQuantities, c.qpos);
  put(target, "radius", c.radius);
  return target;
}

} // namespace precess
