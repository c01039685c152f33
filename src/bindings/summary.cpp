// The summary, as web/domain/summaryTypes.ts describes it.
#include "bindings/to_js.hpp"

namespace precess {
namespace {

constexpr std::array kKinds{"value",       "range",         "lower-limit",
                            "upper-limit", "unconstrained", "given"};
constexpr std::array kPlaces{"headline", "predicted", "further", "measured"};

val piecesOf(const std::vector<Interval>& pieces) {
  std::vector<std::vector<val>> ends;
  ends.reserve(pieces.size());
  for (const auto& [low, high] : pieces) ends.push_back({val(low.value), finiteOrNull(high.value)});
  return toJs(ends);
}

void putEnd(val& target, const char* key, const char* setBy, const std::optional<End>& end,
            bool isStated) {
  if (!end) return;
  if (isStated && std::isfinite(end->value)) put(target, key, end->value);
  if (end->edge == Edge::Data) return;
  const char* cap = end->edge == Edge::MaximalSpin ? "spinCap" : "deformationCap";
  put(target, setBy,
      end->isCapped && end->edge != Edge::Open ? val(cap) : named(kEdges, end->edge));
}

} // namespace

val convert(const Statement& s) {
  val statement = object("kind", named(kKinds, s.kind), "value", s.value);
  putEnd(statement, "low", "lowSetBy", s.low, s.kind != Kind::UpperLimit);
  putEnd(statement, "high", "highSetBy", s.high, s.kind != Kind::LowerLimit);
  put(statement, "confidence", s.confidence, "best", s.best, "ci68", piecesOf(s.ci68), "ci95",
      piecesOf(s.ci95));
  if (!s.pieces.empty()) put(statement, "pieces", piecesOf(s.pieces));
  if (s.isMedian) put(statement, "isMedian", true);
  return statement;
}

val convert(const StatedAnswer& a) {
  val quantities = val::object();
  for (const StatedQuantity& q : a.quantities) {
    val statement = convert(q.statement);
    put(statement, "place", named(kPlaces, q.place), "fromAllInputs", q.fromAllInputs,
        "ignoringErrors", q.ignoringErrors, "withoutSpin", q.withoutSpin);
    if (q.replacesGiven) put(statement, "replacesGiven", true);
    put(quantities, kQuantities[q.quantity], statement);
  }
  return object("direction", directionOf(a.sign), "ruledOut", a.ruledOut, "quantities", quantities,
                "basis", val(a.isFromDraws ? "draws" : "likelihood"), "answer", a.index);
}

val convert(const Summary& s) { return convert<StatedAnswer>(s); }

} // namespace precess
