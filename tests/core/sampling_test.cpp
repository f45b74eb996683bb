#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <functional>
#include <numbers>

#include "problem/input_error.h"
#include "sampling/generator.h"
#include "sampling/philox.h"
#include "sampling/quantiles.h"

using namespace tailbound;

namespace {

constexpr double kPi = std::numbers::pi;

std::vector<GeneratedAsset> everyKind() {
  return {{"normal", NormalLoss{1, 2}},
          {"t", StudentLoss{-1, 3, 3}},
          {"cauchy", CauchyLoss{0.5, 2}},
          {"uniform", UniformLoss{-12.5, 7.5}},
          {"bond", DefaultLoss{0.04, 100, -2}}};
}

Vector columnOf(const Scenarios& table, int column) {
  Vector values(table.count);
  for (int s = 0; s < table.count; ++s) values[s] = table.row(s)[column];
  return values;
}

/// FNV-1a over the numbers' bits.
std::uint64_t fingerprint(const Scenarios& table) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const double value : table.values) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    for (int shift = 0; shift < 64; shift += 8) {
      hash = (hash ^ ((bits >> shift) & 0xff)) * 0x100000001b3;
    }
  }
  return hash;
}

/// Kolmogorov's statistic times √n. It exceeds 1.95 with probability 0.001.
double kolmogorov(Vector sample, const std::function<double(double)>& cdf) {
  std::sort(sample.begin(), sample.end());
  const double n = sizeOf(sample);
  double distance = 0;
  for (int i = 0; i < sizeOf(sample); ++i) {
    distance = std::max({distance, cdf(sample[i]) - i / n, (i + 1) / n - cdf(sample[i])});
  }
  return distance * std::sqrt(n);
}

double kendall(const Vector& a, const Vector& b) {
  double agreement = 0;
  for (int i = 0; i + 1 < sizeOf(a); i += 2) {
    agreement += (a[i] > a[i + 1]) == (b[i] > b[i + 1]) ? 1 : -1;
  }
  return 2 * agreement / sizeOf(a);
}

double normalCdf(double z) { return std::erfc(-z / std::sqrt(2)) / 2; }

double relativeError(double value, double truth) { return std::abs(value / truth - 1); }

}  // namespace

TEST_CASE("sampling: Philox gives the known answers of its authors' Random123") {
  CHECK(philox({0, 0, 0, 0}, {0, 0}) ==
        PhiloxBlock{0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8});
  CHECK(philox({0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344}, {0xa4093822, 0x299f31d0}) ==
        PhiloxBlock{0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1});
}

TEST_CASE("sampling: the portable functions agree with the C library") {
  for (int step = 0; step < 400; ++step) {
    const double p = 0.4999 * std::pow(0.9, step);
    CAPTURE(p);
    CHECK(relativeError(portable::log(p), std::log(p)) < 1e-15);
    CHECK(relativeError(portable::log(1 / p), std::log(1 / p)) < 1e-15);
    CHECK(relativeError(portable::exp(200.3 - step), std::exp(200.3 - step)) < 1e-15);
    CHECK(relativeError(portable::cotPi(p), 1 / std::tan(kPi * p)) < 1e-12);
    CHECK(relativeError(normalTail(step / 40.0), normalCdf(-step / 40.0)) < 1e-12);
    CHECK(relativeError(normalCdf(-normalTailPoint(p)), p) < 1e-12);
  }
}

TEST_CASE("sampling: Student's quantiles match closed forms and tables") {
  for (int step = 0; step < 400; ++step) {
    const double p = 0.4999 * std::pow(0.8, step);
    CAPTURE(p);
    CHECK(relativeError(StudentTail(1).point(p), 1 / std::tan(kPi * p)) < 1e-10);
    CHECK(relativeError(StudentTail(2).point(p), (1 - 2 * p) / std::sqrt(2 * p * (1 - p))) < 1e-10);
  }
  CHECK(relativeError(StudentTail(5).point(0.025), 2.570582) < 1e-6);
  CHECK(relativeError(StudentTail(30).point(0.005), 2.749996) < 1e-6);
  CHECK(relativeError(StudentTail(1000).point(0.025), 1.962339) < 1e-6);
  for (const double degrees : {1.0, 1.5, 4.0, 1000.0}) {
    CHECK(std::abs(StudentTail(degrees).point(0.5)) < 1e-12);
    CHECK(std::abs(StudentTail(degrees).point(0.5 - 1e-11)) < 1e-10);
    CHECK(std::isfinite(StudentTail(degrees).point(1e-100)));
  }
}

// Stored links replay through these bits. If this test fails, restore the generator.
TEST_CASE("sampling: a seed gives the same bits for ever") {
  CHECK(fingerprint(generate(everyKind(), 0, {1, 2000})) == 9179996204473533652U);
  CHECK(fingerprint(generate(everyKind(), 0.6, {4294967295, 2000})) == 6371863142794561707U);
  CHECK(fingerprint(generate(everyKind(), -0.2, {0, 2000, 77})) == 14287164890564198996U);
  const Scenarios table{{"a"}, 3, {1, 2, 3}, {0.2, 0.3, 0.5}};
  CHECK(fingerprint(bootstrap(table, {5, 2000})) == 13966088630562976832U);
}

TEST_CASE("sampling: each margin has its distribution, at any correlation") {
  constexpr int kCount = 20000;
  for (const double correlation : {0.0, 0.7, -0.25, 1.0}) {
    CAPTURE(correlation);
    const Scenarios table = generate(everyKind(), correlation, {11, kCount});
    CHECK(kolmogorov(columnOf(table, 0), [](double y) { return normalCdf((y - 1) / 2); }) < 1.95);
    CHECK(kolmogorov(columnOf(table, 1), [](double y) {
            const double u = (y + 1) / 3 / std::sqrt(3);
            return 0.5 + (u / (1 + u * u) + std::atan(u)) / kPi;
          }) < 1.95);
    CHECK(kolmogorov(columnOf(table, 2),
                     [](double y) { return 0.5 + std::atan((y - 0.5) / 2) / kPi; }) < 1.95);
    CHECK(kolmogorov(columnOf(table, 3), [](double y) { return (y + 12.5) / 20; }) < 1.95);
    const Vector bond = columnOf(table, 4);
    const auto defaults = std::count(bond.begin(), bond.end(), 100.0);
    CHECK(defaults + std::count(bond.begin(), bond.end(), -2.0) == kCount);
    CHECK(std::abs(defaults - 0.04 * kCount) < 3.3 * std::sqrt(0.04 * 0.96 * kCount));

    // A Gaussian copula has Kendall's τ = (2/π) arcsin ρ, whatever its margins.
    for (int other = 1; other < 4; ++other) {
      const double tau = kendall(columnOf(table, other - 1), columnOf(table, other));
      CHECK(std::abs(tau - 2 / kPi * std::asin(correlation)) < 3.3 / std::sqrt(kCount / 2.0));
    }
  }
}

TEST_CASE("sampling: defaults come with large losses, and likely defaults work too") {
  const Scenarios table =
      generate({{"u", UniformLoss{0, 1}}, {"bond", DefaultLoss{0.7, 1, 0}}}, 1, {3, 500});
  for (int s = 0; s < table.count; ++s) CHECK((table.row(s)[0] > 0.3) == (table.row(s)[1] == 1));
}

TEST_CASE("sampling: a sample is a stretch of one endless sequence") {
  const Scenarios whole = generate(everyKind(), 0.3, {9, 300});
  const Scenarios middle = generate(everyKind(), 0.3, {9, 100, 50});
  CHECK(std::equal(middle.values.begin(), middle.values.end(), whole.row(50).begin()));
  CHECK(generate(everyKind(), 0.3, {10, 300}).values != whole.values);
  CHECK(columnOf(generate({everyKind()[0]}, 0, {9, 300}), 0) ==
        columnOf(generate(everyKind(), 0, {9, 300}), 0));
}

TEST_CASE("sampling: the bootstrap draws whole rows by their probabilities") {
  const Scenarios table{{"a", "b"}, 3, {0, 10, 1, 11, 2, 12}, {1, 3, 6}};
  const Scenarios sample = bootstrap(table, {2, 10000});
  CHECK(sample.probabilities.empty());
  Vector counts(3, 0.0);
  for (int s = 0; s < sample.count; ++s) {
    REQUIRE(sample.row(s)[1] == sample.row(s)[0] + 10);
    ++counts[static_cast<int>(sample.row(s)[0])];
  }
  for (int row = 0; row < 3; ++row) {
    CHECK(std::abs(counts[row] - 1000 * table.probabilities[row]) < 165);
  }
}

TEST_CASE("sampling: bad parameters are named") {
  CHECK_THROWS_WITH_AS(generate(everyKind(), -0.3, {1, 10}),
                       "The correlation is -0.3; it must lie between -0.25 and 1.", InputError);
  CHECK_THROWS_WITH_AS(generate({{"X", DefaultLoss{4, 1, 0}}}, 0, {1, 10}),
                       "For X, the probability of default is 4; it must lie between 0 and 1.",
                       InputError);
  CHECK_THROWS_AS(generate({{"X", NormalLoss{std::nan(""), 1}}}, 0, {1, 10}), InputError);
  CHECK_THROWS_AS(generate({{"X", UniformLoss{2, 1}}}, 0, {1, 10}), InputError);
  CHECK_THROWS_AS(generate({}, 0, {1, 10}), InputError);
  CHECK_THROWS_AS(generate(everyKind(), 0, {1, 0}), InputError);
  CHECK_THROWS_AS(generate(everyKind(), 0, {1, 1'000'000'000}), InputError);
}
