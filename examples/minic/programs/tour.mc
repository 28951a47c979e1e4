/* Every part of the language. */
int calls = 0, limit = 20;

int[] primes() {
    bool[] composite = new bool[limit];
    int[] found = new int[8];
    int count;
    for (int n = 2; n < len(composite); n = n + 1) {
        if (composite[n]) continue;
        found[count] = n, count = count + 1;
        for (int m = n * n; m < limit; m = m + n) composite[m] = true;
    }
    return found;
}

bool even(int n) { calls = calls + 1; return n == 0 || odd(n - 1); }
bool odd(int n) { return n != 0 && even(n - 1); }

string size(int n) {
    string text;
    switch (n) {
        case -1: return "negative";
        case 0: text = "very "; // falls through
        case 1: text = text + "small"; break;
        default: text = "large";
    }
    return text;
}

double root(double square) {
    double guess = 1;
    while (true) {
        double next = (guess + square / guess) / 2;
        if (next - guess <= 1e-9 && guess - next <= 1e-9) break; else guess = next;
    }
    return guess;
}

void main() {
    print(primes());
    print(even(10), !odd(7), calls);
    print(size(-1), size(0), size(1) + ",", size(2));
    int[][] grid = [[1, 2], [3, 4]];
    grid[1][0] = -grid[0][1];
    print(grid, root(6.25) > 2.49, 7 / 2, 7 / 2.0, "a\t\"b\"" >= "a");
}
