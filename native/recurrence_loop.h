/* A recurrence in floating-point numbers of many digits, compiled once for each instruction set.
 * Recurrence.java describes it, and JavaRecurrence.java gives the same digits: all sums are exact
 * integers below 2^53, so their order does not matter. The including file defines TARGET and NAME. */

#define AT(p) (*(lanes *)(p))

/* Sums products of digits. A block of the sum stays in registers, and the zeros round each value
 * let it be read at any offset. */
TARGET static void NAME(convolve)(const product *products, int count, int top, int digits, double *sum)
{
    for (int first = 0; first < digits; first += BLOCK) {
        lanes s0 = {0}, s1 = {0}, s2 = {0}, s3 = {0};
        const int end = first + BLOCK < digits ? first + BLOCK : digits;
        for (const product *p = products; p < products + count; p++) {
            const int offset = top - p->exponent, length = end - offset < p->length ? end - offset : p->length;
            for (int i = 0; i < length; i++) {
                const double a = p->factor[i * p->spacing], *b = p->value + 2 * (first - offset - i);
                s0 += a * AT(b), s1 += a * AT(b + 4), s2 += a * AT(b + 8), s3 += a * AT(b + 12);
            }
        }
        double *to = sum + 2 * first;
        AT(to) = s0, AT(to + 4) = s1, AT(to + 8) = s2, AT(to + 12) = s3;
    }
}

/* Moves the excess of every digit to the one before it. */
TARGET static inline void NAME(carry)(double *digits, int count)
{
    const double round = 0x1.8p52;
    for (int k = 0; k < 2 * count; k += 4) {
        const lanes own = (AT(digits + k) * (1 / BASE) + round) - round;
        const lanes next = (AT(digits + k + 2) * (1 / BASE) + round) - round;
        AT(digits + k) += next - own * BASE;
    }
}

TARGET static void NAME(step)(const machine *m, int rule, int n)
{
    const int32_t *head = m->rules + 3 * rule;
    const int digits = head[1] ? m->width : m->digits[n];
    int top = ZERO, reals = 0, imaginaries = 0;
    for (const int32_t *term = m->terms + 4 * head[2]; term < m->terms + 4 * head[5]; term += 4) {
        const int age = n - term[1];
        if (age < 0 || (term[0] < 0 && age > 0))
            continue;
        const size_t slot = slot_of(m, term[0], age);
        if (m->exponents[slot] == ZERO)
            continue;
        product *const re = m->real + reals, *const im = m->imaginary + imaginaries;
        const double *value = value_of(m, slot);
        if (term[3] >= 0) {
            const int32_t *number = m->numbers + 4 * (term[2] + n * term[3]);
            if (number[2] + number[3] == 0)
                continue;
            *re = (product){m->table + number[1], value, 1, number[2], number[0] + m->exponents[slot]};
            *im = (product){re->factor + number[2], value, 1, number[3], re->exponent};
        } else {
            const size_t other = slot_of(m, term[2], term[1]);
            if (m->exponents[other] == ZERO)
                continue;
            *re = (product){value_of(m, other), value, 2, m->width, m->exponents[other] + m->exponents[slot]};
            *im = (product){re->factor + 1, value, 2, m->width, re->exponent};
        }
        top = re->exponent > top ? re->exponent : top;
        reals += re->length > 0, imaginaries += im->length > 0;
    }
    const size_t slot = slot_of(m, head[0], n);
    m->exponents[slot] = ZERO;
    if (top == ZERO)
        return;
    double *const sum = m->sum, *const own = sum + 2 * HEAD;
    NAME(convolve)(m->real, reals, top, digits, own);
    if (imaginaries > 0) {
        NAME(convolve)(m->imaginary, imaginaries, top, digits, m->other);
        for (int k = 0; k < 2 * digits; k += 2)
            own[k] -= m->other[k + 1], own[k + 1] += m->other[k];
    }
    AT(sum) = AT(own + 2 * digits) = AT(own + 2 * digits + 4) = (lanes){0};
    NAME(carry)(sum, HEAD + digits);
    NAME(carry)(sum, HEAD + digits);
    int lead = 0;
    while (lead < HEAD + digits && sum[2 * lead] == 0 && sum[2 * lead + 1] == 0)
        lead++;
    if (lead == HEAD + digits)
        return;
    const int kept = lead > HEAD ? HEAD + digits - lead : digits;
    double *const to = value_of(m, slot);
    memcpy(to, sum + 2 * lead, (size_t)kept * 16);
    memset(to + 2 * kept, 0, (size_t)(m->width - kept) * 16);
    m->exponents[slot] = top + HEAD - lead;
}
