/* Calls the library, and aborts on a wrong answer. */
#include <assert.h>
#include <stdint.h>
#include <stdio.h>

int64_t sum(const char *text);
int64_t sum_streamed(const char *text);

int main(void) {
    const char *text = "1, 20 (not 5 (nor 6)), 300, 4000, 50000, 600000";
    assert(sum(text) == 654321);
    assert(sum_streamed(text) == 654321);
    assert(sum("1 + 2") == -1);
    assert(sum_streamed("1 (never closed") == -1);
    puts("no_std: ok");
    return 0;
}
