LIB_BEGIN_NAMESPACE

extern "C" {

LIB_API LIB_DEPRECATED("use open2") int open(const char* path);

}

class LIB_API Writer {
 public:
  LIB_CONSTEXPR auto size() const LIB_NOEXCEPT -> int {
    return 0;
  }
};

FORCE_INLINE
size_t decode(int mode)
{
#if FAST
    if (mode) {
#else
    if (!mode) {
#endif
        run();
    }
}

LIB_END_NAMESPACE
