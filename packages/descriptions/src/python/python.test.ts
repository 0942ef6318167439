// Each answer is what CPython 3.11 prints for the expression.

import { GeometryError } from "@orthoframe/core";
import { expect, test } from "vitest";
import { Budget } from "./budget";
import { builtinNames } from "./builtins";
import { compile } from "./compile";
import { repr } from "./format";

async function evaluate(source) {
  const budget = new Budget();
  const names = builtinNames(budget);
  return repr(await compile(source, budget)((name) => names.get(name)));
}

test.each([
  ["7 / 2, 4 / 2, -7 // 2, 7.5 // -2, 1e16 // 3.", "(3.5, 2.0, -4, -4.0, 3333333333333333.0)"],
  ["-7 % 3, 7 % -3, -7.5 % 2, 4. % -2", "(2, -2, 0.5, -0.0)"],
  [
    "-2 ** 2, 2 ** -1, 2 ** 3 ** 2, 10 ** -5, 0.07 ** 3, 2 ** 70, (-1) ** 10 ** 30",
    "(-4, 0.5, 512, 1e-05, 0.0003430000000000001, 1180591620717411303424, 1)",
  ],
  [
    "1., .5, 1e-5, 1e16, 1e15, -0.0, 1_000, 0x1f, 1e400",
    "(1.0, 0.5, 1e-05, 1e+16, 1000000000000000.0, -0.0, 1000, 31, inf)",
  ],
  ["True + True, True & False, 6 ^ 3 | 8, 1 << 4 >> 1, ~5, +True", "(2, False, 13, 8, -6, 1)"],
  [
    "round(0.5), round(-1.5), round(2.675, 2), round(0.125, 2), round(-0.01, 1), round(250, -2)",
    "(0, -2, 2.67, 0.12, -0.0, 200)",
  ],
  ["0 or 'a', 1 and [], 0 and 1 / 0, not None, 1 if nan else 2", "('a', [], 0, True, 1)"],
  [
    "1 < 2 <= 2, 1 < 0 < 1 / 0, 1 == 1.0, [1] == (1,), [1, 2] < [1, 3], nan == nan",
    "(True, False, True, False, True, False)",
  ],
  ["'b' in 'abc', 2 not in [1], 'a' in dict(a=1), None is None, 0 is not None", "(True, True, True, True, True)"],
  [
    "[1, 'a', None], (1,), (), \"it's\", 'a' 'b\\n', r'\\d', dict(a=[1.0]), dict([(1, 2)])[1.0]",
    "([1, 'a', None], (1,), (), \"it's\", 'ab\\n', '\\\\d', {'a': [1.0]}, 2)",
  ],
  ["[1, 2, 3][-1], 'abcd'[1:-1], (1, 2, 3)[::-1], [1, 2][5:], 'é😀'[1]", "(3, 'bc', (3, 2, 1), [], '😀')"],
  ["[0] * 2 + [1], 2 * 'ab', (1,) * -1", "([0, 0, 1], 'abab', ())"],
  ["[x * y for x in range(1, 4) if x != 2 for y in (1, 10)]", "[1, 10, 3, 30]"],
  [
    "[k + str(v) for k, v in dict(a=1, b=2).items()], [i for i, (a, b) in python.enumerate(['ab'], 1)]",
    "(['a1', 'b2'], [1])",
  ],
  ["' '.join(str(x) for x in range(6, 0, -3)), list(map(float, '1 2'.split()))", "('6 3', [1.0, 2.0])"],
  [
    "sorted(['bb', 'a', 'cc'], key=len, reverse=True), min(3, 1.0, 1), max([], default=0), max('ab', key=lambda c: -python.ord(c))",
    "(['bb', 'cc', 'a'], 1.0, 0, 'a')",
  ],
  [
    "'%s %r %5.2f|%-4d|%03d %+.1e %g %x %%' % ('a', 'a', 2.675, 1.9, -7, 12345, 1e-5, 255)",
    "\"a 'a'  2.67|1   |-07 +1.2e+04 1e-05 ff %\"",
  ],
  ["'%(a)s' % dict(a=1), '%.0f %.3g' % (2.5, 999.9), '%s' % [1]", "('1', '2 1e+03', '[1]')"],
  [
    "' a  b '.split(), 'a,b,c'.split(',', 1), 'a_b_c'.rsplit('_', 1), ' a b '.split(None, 1), 'a=b'.partition('=')",
    "(['a', 'b'], ['a', 'b,c'], ['a_b', 'c'], ['a', 'b '], ('a', '=', 'b'))",
  ],
  [
    "'xax'.strip('x'), ' a '.lstrip(), 'aXa'.replace('a', 'b', 1), 'ab cd'.title(), '-7'.zfill(4), 'l_arm'.removeprefix('l_')",
    "('a', 'a ', 'bXa', 'Ab Cd', '-007', 'arm')",
  ],
  [
    "'abc'.startswith(('x', 'a')), 'abc'.endswith('b'), 'abca'.find('a', 1), 'aba'.count('a'), '12'.isdigit()",
    "(True, False, 3, 2, True)",
  ],
  [
    "[(l.pop(0), l.append(9), l.extend('a'), l.insert(0, 5), l.remove(2), l.index(9), l) for l in [[1, 2]]]",
    "[(1, None, None, None, None, 1, [5, 9, 'a'])]",
  ],
  [
    "[(d.get('x', 0), d.get('a', 1), d.update(b=2), d.pop('a'), list(d.keys()), list(d.values())) for d in [dict(a=None)]]",
    "[(0, None, None, None, ['b'], [2])]",
  ],
  [
    "int(' -3 '), int(-2.7), int('ff', 16), float('1e3'), str(None), dict([(1, 2)], **dict(a=3)), max(*[1, 2])",
    "(-3, -2, 255, 1000.0, 'None', {1: 2, 'a': 3}, 2)",
  ],
  [
    "python.abs(-2), python.sum([1, 0.5]), list(python.zip('ab', [1, 2, 3])), python.divmod(-7, 2), list(python.filter(None, [0, 1]))",
    "(2, 1.5, [('a', 1), ('b', 2)], (-4, 1), [1])",
  ],
  [
    "python.isinstance(True, int), python.isinstance(1.0, (str, list)), python.type('') == str, python.set('aba') == python.set('ba')",
    "(True, False, True, True)",
  ],
  [
    "radians(90), degrees(math.pi), floor(-0.5), ceil(0.5), hypot(0.3, 0.4), dist((0, 0), (1, 1)), pow(2, 3), log(8, 2)",
    "(1.5707963267948966, 180.0, -1, 1, 0.5, 1.4142135623730951, 8.0, 3.0)",
  ],
  [
    "factorial(20), comb(5, 2), perm(5, 2), gcd(12, -18), lcm(4, 6), isqrt(99), prod([2, 3]), fsum([0.1] * 10)",
    "(2432902008176640000, 10, 20, 6, 12, 9, 6, 1.0)",
  ],
  [
    "copysign(1, -0.0), fmod(-7, 3), remainder(7, 2), modf(1.5), frexp(8), ldexp(1, 3), ulp(1), nextafter(1, 0), isclose(1, 1 + 1e-10)",
    "(-1.0, -1.0, -1.0, (0.5, 1.0), (0.5, 4), 8.0, 2.220446049250313e-16, 0.9999999999999999, True)",
  ],
])("%s is %s", async (source, want) => {
  expect(await evaluate(source)).toBe(want);
});

test.each([
  ["erf(0.3)", 0.3286267594591274],
  ["erf(-2)", -0.9953222650189527],
  ["erfc(4)", 1.541725790028002e-8],
  ["gamma(4.5)", 11.631728396567446],
  ["gamma(-0.3)", -4.326851108825192],
  ["lgamma(300)", 1409.202067470412],
  ["atan2(1, -3)", 2.819842099193151],
  ["2.5 ** 1.5", 3.952847075210474],
])("%s is near %s", async (source, want) => {
  expect(Number(await evaluate(source)) / want).toBeCloseTo(1, 12);
});

test.each([
  ["1 / 0", "division by zero"],
  ["1.5 % 0.0", "division by zero"],
  ["0 ** -1", "division by zero"],
  ["'a' + 1", "str and int"],
  ["'a' < 1", "cannot be ordered"],
  ["[1][1]", "outside 1 items"],
  ["[1][0.0]", "Expected an int"],
  ["dict(mass=1)['mas']", 'The nearest is "mass"'],
  ["dict(a=1).a", "no attribute"],
  ["sqrt(-1)", "no finite real result"],
  ["int('1.5')", "not an int"],
  ["int(inf)", "has no int"],
  ["'%d %d' % 1", "more places"],
  ["'%d' % (1, 2)", "more values"],
  ["len(1, 2)", "takes the arguments"],
  ["sorted([], revers=True)", "revers"],
  ["[a for a, b in [(1,)]]", "unpacked"],
  ["true", "not defined"],
  ["abs(1)", "not defined"],
  ["007", '"007"'],
  ["1 +", "ends too soon"],
  ["", "ends too soon"],
  ["1 2", '"2"'],
  ["'open", "cannot have"],
  ["__import__('os')", "refused"],
  ["''.__class__", "refused"],
  ["''.constructor", "no attribute"],
  ["[].toString", "no attribute"],
  ["len.call", "no attribute"],
  ["math.constructor", "no attribute"],
  ["dict()['__proto__']", "no key"],
  ["globalThis", "not defined"],
  ["constructor", "not defined"],
])("%s is refused", async (source, cause) => {
  const error = await evaluate(source).catch((error) => error);
  expect(error).toBeInstanceOf(GeometryError);
  expect(error.message).toContain(cause);
});
