// Which inputs a model refuses outright, before any search.
#pragma once

#include "model/problem.hpp"

namespace precess {

// A given parameter, or all of the range that it was given, lies outside the range that the forward
// model allows.
struct Refusal {
  Quantity quantity;
  double low, high;
  bool isAtGivenSpin; // another spin would allow another range
};

std::optional<Refusal> refusalOf(const Given& given, const Conventions& conventions);

// Whether any orbit has a type-C that is faster than this high-frequency QPO.
bool typeCMayPass(Quantity qpo, const Conventions& conventions);

} // namespace precess
