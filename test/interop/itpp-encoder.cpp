// itpp-encoder TERMINATION K MASK BITS GENERATOR... prints the coded bits. Generators are octal,
// and the mask is read by columns, one row for each generator.
#include <itpp/itcomm.h>
#include <iostream>
#include <string>

int main(int argc, char **argv) {
  const std::string termination = argv[1], mask = argv[3], text = argv[4];
  itpp::ivec generators(argc - 5);
  for (int i = 0; i < generators.size(); i++) generators(i) = std::stoi(argv[5 + i], nullptr, 8);
  itpp::bmat matrix(generators.size(), mask.size() / generators.size());
  for (size_t i = 0; i < mask.size(); i++)
    matrix(i % generators.size(), i / generators.size()) = mask[i] - '0';
  itpp::bvec bits(text.size()), coded;
  for (int i = 0; i < bits.size(); i++) bits(i) = text[i] - '0';

  itpp::Punctured_Convolutional_Code code;
  code.set_generator_polynomials(generators, std::stoi(argv[2]));
  code.set_puncture_matrix(matrix);
  code.init_encoder();
  if (termination == "tail") code.encode_tail(bits, coded);
  else if (termination == "tail-biting") code.encode_tailbite(bits, coded);
  else code.encode_trunc(bits, coded);
  for (int i = 0; i < coded.size(); i++) std::cout << coded(i);
}
