/* The interpreter, compiled once for each instruction set. The including file defines TARGET, the
 * type `context`, and the functions `prepare`, `dot` and `multiply`. */

TARGET INLINE void interpret(ef_replayer *r, const int far)
{
    const context c = prepare(r);
    slot *const s = r->slots;
    const int32_t *code = r->code;
    const int32_t *const end = code + r->code_length;
    while (code < end) {
        const int n = code[0];
        if (n > 0) {
            if (far)
                foresee(s, code), foresee(s, code + 1), foresee(s, code + 2);
            dot(&c, s, s + code[1], s + code[2], code + 3, n, far);
            code += 3 + 2 * n;
            continue;
        }
        /* Montgomery's trick: partial products on the way up, reciprocals on the way down. */
        const int32_t *const pairs = code + 1;
        slot product = s[pairs[1]];
        for (int i = 1; i < -n; i++) {
            s[pairs[2 * i]] = product;
            multiply(&c, &product, &product, s + pairs[2 * i + 1]);
        }
        invert_lanes(r, &product);
        for (int i = -n - 1; i > 0; i--) {
            multiply(&c, s + pairs[2 * i], s + pairs[2 * i], &product);
            multiply(&c, &product, &product, s + pairs[2 * i + 1]);
        }
        s[pairs[0]] = product;
        code += 1 - 2 * n;
    }
}

TARGET static void execute(ef_replayer *r)
{
    if (r->far)
        interpret(r, 1);
    else
        interpret(r, 0);
}
