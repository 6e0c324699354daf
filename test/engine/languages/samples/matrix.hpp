#include <vector>

namespace math {

using Index = int;

/// A dense matrix.
template <typename T, int N = 2>
class Matrix : public Base<T> {
public:
  Matrix() : rows_(0) {}
  ~Matrix();

  // Compares cells.
  bool operator==(const Matrix& other) const {
    return true;
  }

private:
  struct Cell {
    T value;
  };
  int rows_;
};

template <typename T>
auto Matrix<T>::transpose() const -> Matrix<T> {
  return parse(R"x(} ")x");
}

inline const char* name() { return "matrix"; }

}  // namespace math

TEST(matrix, transposes) {
  Matrix<int> local(1);
}
