#include "model/all_spacetimes.hpp"
#include "model/star.hpp"

namespace precess {

SharedModel particleIn(std::string_view spacetime, bool knowsSpinFrequency) {
  SharedModel found = kerrParticle();
  const auto consider = [&]<class Definition>(Definition /*tag*/) {
    if (Definition::kName != spacetime) return;
    if constexpr (Definition::kIsStar) {
      found = std::make_shared<Star<Definition>>(knowsSpinFrequency);
    } else {
      found = std::make_shared<Spacetime<Definition>>();
    }
  };
  std::apply([&](auto... each) { (consider(each), ...); }, AllSpacetimes{});
  return found;
}

} // namespace precess
