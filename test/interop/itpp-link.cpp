// The simulator's link, built from IT++'s encoders, demappers and decoders.
// itpp-link NAME=VALUE... reads the table, and then any interferer's, on standard input. It prints
// the information bits in a frame, the frame errors, the bit errors, and the CPU time in ms.
#include <ctime>
#include <itpp/itcomm.h>
#include <map>
using namespace itpp;
using Complex = std::complex<double>;

std::map<std::string, std::string> settings = {
    {"element", "bit"},  {"code", "convolutional"}, {"rate", "1/2"}, {"modulation", "bpsk"},
    {"channel", "awgn"}, {"echoLevel", "0"},        {"rounds", "0"}, {"seed", "1"}};

double number(const std::string &name) { return std::stod(settings.at(name)); }

Modulator_2D makeModulator(const std::string &name) {
  const double pam[] = {1, 3, -1, -3};
  const int size = name == "bpsk" ? 2 : name == "16qam" ? 16 : 4;
  cvec points(size);
  for (int i = 0; i < size; i++) {
    if (name == "bpsk") points(i) = pam[2 * i];
    if (name == "qpsk") points(i) = Complex(pam[i & 2], pam[2 * (i & 1)]);
    if (name == "4pam") points(i) = pam[i];
    if (name == "16qam") points(i) = Complex(pam[(i >> 2 & 2) | (i >> 1 & 1)], pam[(i >> 1 & 2) | (i & 1)]);
  }
  return Modulator_2D(points / std::sqrt(sum(sqr(points)) / size), linspace_fixed_step(0, size - 1));
}

cvec drawGains(int count) {
  const std::string &channel = settings["channel"];
  cvec gains = ones_c(count);
  if (channel == "burst") {
    const int width = number("width"), start = randi(0, count - width);
    gains.set_subvector(start, start + width - 1, Complex(0));
  } else if (channel == "fading") {
    const int width = number("width");
    for (int k = 0; k < count; k++) gains(k) = k % width == 0 ? randn_c() : gains(k - 1);
  } else if (channel == "echo") {
    const double a = std::sqrt(inv_dB(number("echoLevel"))), period = number("period"), phi = m_2pi * randu();
    for (int k = 0; k < count; k++)
      gains(k) = (1.0 + std::polar(a, -(m_2pi * k / period + phi))) / std::sqrt(1 + a * a);
  }
  return gains;
}

/** Max-log soft values of one BPSK signal, by trying both values of the other. */
vec detect(const vec &y, const vec &priors, double gain, double otherGain, double n0) {
  vec soft(y.size());
  for (int k = 0; k < y.size(); k++) {
    const auto metric = [&](int x, int other) {
      return -sqr(y(k) - gain * x - otherGain * other) / n0 + other * priors(k) / 2;
    };
    soft(k) = std::max(metric(1, 1), metric(1, -1)) - std::max(metric(-1, 1), metric(-1, -1));
  }
  return soft;
}

vec scattered(const vec &values, const ivec &order, int size) {
  vec result = zeros(size);
  for (int i = 0; i < order.size(); i++) result(order(i)) = values(i);
  return result;
}

int main(int argc, char **argv) {
  for (int i = 1; i < argc; i++) {
    const std::string argument = argv[i];
    settings[argument.substr(0, argument.find('='))] = argument.substr(argument.find('=') + 1);
  }
  RNG_reset(number("seed"));
  const bool isTurbo = settings["code"] == "turbo", hasInterferer = settings.count("sir");
  const bool isAwgn = settings["channel"] == "awgn";
  const Modulator_2D modulator = makeModulator(settings["modulation"]);
  const int width = settings["element"] == "symbol" ? modulator.bits_per_symbol() : 1;
  const int length = number("length"), sent = length * width, rounds = number("rounds");
  const int symbols = sent / modulator.bits_per_symbol();

  const std::string rate = settings["rate"];
  const std::string mask = isTurbo || rate == "1/2" ? "1" : rate == "2/3" ? "1110" : "111001";
  std::vector<int> kept;
  int coded = 0;
  for (; int(kept.size()) < sent || coded % mask.size() != 0; coded++)
    if (mask[coded % mask.size()] == '1') kept.push_back(coded);
  const auto readOrder = [&] {
    ivec order(sent);
    for (int i = 0, entry; i < length && std::cin >> entry; i++)
      for (int bit = 0; bit < width; bit++) order(i * width + bit) = kept[entry * width + bit];
    return order;
  };
  const ivec order = readOrder(), otherOrder = hasInterferer ? readOrder() : ivec();

  const int count = isTurbo ? (coded - 12) / 3 : coded / 2 - 6;
  Convolutional_Code convolutional;
  convolutional.set_generator_polynomials("0133 0171", 7);
  Turbo_Codec turbo;
  if (isTurbo) {
    turbo.set_parameters("013 015", "013 015", 4, wcdma_turbo_interleaver_sequence(count), 8, "LOGMAX", 0.75);
    turbo.set_scaling_factor(1);
  }
  SISO siso;
  siso.set_generators("0133 0171", 7);
  siso.set_map_metric("maxlogMAP");

  const auto modulate = [&](const bvec &data, const ivec &places) {
    bvec bits;
    if (isTurbo) turbo.encode(data, bits);
    else convolutional.encode_tail(data, bits);
    return modulator.modulate_bits(bits(places));
  };
  const double n0 = symbols / (count * inv_dB(number("ebN0")));
  const double gain = hasInterferer ? std::sqrt(inv_dB(-number("sir"))) : 0;
  long frameErrors = 0, bitErrors = 0;
  const std::clock_t start = std::clock();
  for (int frame = number("frames"); frame > 0; frame--) {
    const bvec data = randb(count);
    const cvec gains = drawGains(symbols);
    cvec received = elem_mult(gains, modulate(data, order)) + std::sqrt(n0) * randn_c(symbols);
    if (hasInterferer) received += gain * modulate(randb(count), otherOrder);

    bvec decided;
    if (rounds == 0) {
      const double variance = n0 + gain * gain;
      const vec soft = scattered(isAwgn ? modulator.demodulate_soft_bits(received, variance, APPROX)
                                        : modulator.demodulate_soft_bits(received, gains, variance, APPROX),
                                 order, coded);
      if (isTurbo) turbo.decode(soft, decided);
      else convolutional.decode_tail(soft, decided);
    }
    vec priors = zeros(sent), extrinsic, information;
    for (int turn = 0; turn < 2 * rounds; turn++) {
      const bool isOurs = turn % 2 == 1;
      const ivec &places = isOurs ? order : otherOrder;
      const vec soft = detect(real(received), priors, isOurs ? 1 : gain, isOurs ? gain : 1, n0);
      // SISO's soft values have the opposite sign.
      siso.nsc(extrinsic, information, -scattered(soft, places, coded), zeros(count + 6), true);
      priors = -extrinsic(places);
      decided = information.left(count) > 0;
    }
    const int errors = BERC::count_errors(data, decided);
    frameErrors += errors > 0;
    bitErrors += errors;
  }
  std::cout << count << ' ' << frameErrors << ' ' << bitErrors << ' '
            << 1000.0 * (std::clock() - start) / CLOCKS_PER_SEC << '\n';
}
