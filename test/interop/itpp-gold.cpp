// Prints IT++'s set of Gold codes, one a line: itpp-gold "1 0 1 0 0 1" "1 0 1 1 1 1"
// A polynomial lists its coefficients from the constant term up.
#include <iostream>
#include <itpp/comm/sequence.h>

int main(int, char **argv) {
  const itpp::bvec first(argv[1]), second(argv[2]);
  itpp::bvec state(first.size() - 1);
  state.ones();
  itpp::Gold gold(first, second);
  gold.set_state(state, state);
  const itpp::bmat family = gold.get_family();
  for (int code = 0; code < family.rows(); code++) {
    for (int n = 0; n < family.cols(); n++) std::cout << family(code, n);
    std::cout << '\n';
  }
}
