// Times Spectra on a real matrix. Arguments: MATRIX STARTS WHICH hermitian|general.
#include <Spectra/GenEigsSolver.h>
#include <Spectra/MatOp/SparseGenMatProd.h>
#include <Spectra/SymEigsSolver.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <unsupported/Eigen/SparseExtra>

using Matrix = Eigen::SparseMatrix<double, Eigen::RowMajor>;
using Product = Spectra::SparseGenMatProd<double, Eigen::RowMajor>;
using Spectra::SortRule;

// run repeats and prints as timing.py does.
template <class Solver>
int run(const Matrix& a, const Eigen::MatrixXd& starts, SortRule rule) {
    Product product(a);
    std::cout.precision(17);
    for (int j = 0; j < starts.cols(); j++) {
        Eigen::VectorXcd values;
        std::cout << (j ? "," : "[") << "{\"seconds\": [";
        double spent = 0;
        for (int r = 0; r < 9 && spent < 0.1; r++) {
            auto began = std::chrono::steady_clock::now();
            Solver solver(product, 6, 20);
            solver.init(starts.col(j).data());
            solver.compute(rule, 10000, 1e-10);
            values = solver.eigenvalues();
            auto vectors = solver.eigenvectors();
            double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
            std::cout << (r ? "," : "") << seconds;
            spent += seconds;
        }
        std::cout << "], \"values\": [";
        for (int i = 0; i < values.size(); i++)
            std::cout << (i ? ",[" : "[") << values[i].real() << "," << values[i].imag() << "]";
        std::cout << "]}";
    }
    std::cout << "]\n";
    return 0;
}

int main(int, char** argv) {
    Matrix a;
    Eigen::loadMarket(a, argv[1]);
    std::ifstream in(argv[2]);
    std::string banner, which = argv[3];
    long rows, cols;
    std::getline(in, banner) >> rows >> cols;
    Eigen::MatrixXd starts(rows, cols);
    for (long i = 0; i < rows * cols; i++) in >> starts.data()[i];
    if (std::string(argv[4]) == "hermitian")
        return run<Spectra::SymEigsSolver<Product>>(a, starts, which == "LM" ? SortRule::LargestMagn : SortRule::LargestAlge);
    return run<Spectra::GenEigsSolver<Product>>(a, starts, which == "LM" ? SortRule::LargestMagn : SortRule::LargestReal);
}
