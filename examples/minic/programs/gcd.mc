int gcd(int a, int b) { int r; for (; b != 0; r = a % b, a = b, b = r); return a; }

int main() {
    print(gcd(48, 18));
}
