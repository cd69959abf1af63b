// Exact, rounded and formal polynomials from C++.
#include <iostream>
#include <pgcd.hpp>

int main() {
    using pgcd::Poly;
    pgcd::Run run(Poly::from_integers({-1, 0, 1}), Poly::parse("x^2 - 2x + 1"));
    std::cout << "gcd: " << run.gcd() << "\n";
    const auto bezout = run.bezout();
    std::cout << "Bezout: " << bezout.first << ", " << bezout.second << "\n";

    const Poly p = Poly::from_doubles({0.0300001, 0.4, 1}), q = Poly::from_doubles({0.07, 0.8, 1});
    std::cout << "common root: " << -pgcd::gcd(p, q, pgcd::Options().tolerance(1e-5)).doubles()[0] << "\n";
    std::cout << "discriminant: " << pgcd::discriminant(Poly::parse("a*x^2 + b*x + c")) << "\n";

    try {
        Poly::parse("1/x");
    } catch (const pgcd::Error &error) {
        std::cout << "refused: " << error.what() << "\n";
    }
}
