//! Text as people paste it, files as programs save them, and the stored form.

use crate::support::{assert_refused, in_x, parse};
use pgcd::{ErrorKind, Options, Order, Poly};

#[test]
fn spellings_of_other_systems() {
    let cases = [
        ("x**2 - 2*x + 1", "x^2 - 2*x + 1"),
        ("1 - 2 x + x^2", "x^2 - 2*x + 1"),
        ("3(x+1)(x-2)", "3*x^2 - 3*x - 6"),
        ("x(x+1)", "x^2 + x"),
        ("1/2x + x/2", "x"),
        ("(3//4)*x^2 - 1//1", "3/4*x^2 - 1"),
        ("1.5e-3x + 1.5D-3", "3/2000*x + 3/2000"),
        ("2.5*^3 x + 1.25`20.", "2500*x + 5/4"),
        ("1.0000000000000000000 E-5*x", "1/100000*x"),
        ("\u{feff}x² − 2·x\u{a0}+ 3×x¹⁰", "3*x^10 + x^2 - 2*x"),
        ("2.*x.^2 + ...\n 1;", "2*x^2 + 1"),
        ("x**2 &\r\n & + 1.0d0", "x^2 + 1"),
        ("x^2 + \\\n 1", "x^2 + 1"),
        ("Polynomial(1 + 2*x^2)", "2*x^2 + 1"),
        ("x^{12} - -x", "x^12 + x"),
        ("-x^2 + 2^-1 + 0^0", "-x^2 + 3/2"),
        ("s^2 + .5", "s^2 + 1/2"),
        ("α_1 x + β", "α_1*x + β"),
        ("x - x", "0"),
        ("x^3 + 0x^2 + 0x + 0b + 1", "x^3 + 1"),
        ("x^2 + 2*xy + y^2", "x^2 + 2*xy + y^2"),
        ("2x + ab + a", "2*x + a + ab"),
        ("x + 3*i + 2 j", "x + 3*i + 2*j"),
        ("3i^2 + 2i", "3*i^2 + 2*i"),
        ("1234567\\\n      89*x", "123456789*x"),
        ("x^1\\\r\n2 + 0.1\\\n 25", "x^12 + 1/8"),
        (r"\frac{x^{2}}{3} - \dfrac{1}{2} x + \frac{\frac{1}{2}}{4}", "1/3*x^2 - 1/2*x + 1/8"),
        (r"2 \left(x + 1\right) \times \frac{2}{3}^2", "8/9*x + 8/9"),
        ("(1.0,2.0)*x**2 - (0.5D0, -1.D0)", "(1 + 2*I)*x^2 + (-1/2 + I)"),
        ("1\n+ 2*x", "2*x + 1"),
        ("x^2\n     - 3*x", "x^2 - 3*x"),
        ("      x**2 +\n     & 1", "x^2 + 1"),
        ("2q-3", "2*q - 3"),
        ("q^2+0.5q-3", "q^2 + 1/2*q - 3"),
        ("b*x+2b-3", "b*x + 2*b - 3"),
        ("(x-x1)(x-x2) - x(x-x1-x2)", "x1*x2"),
        ("x+max", "x + max"),
        ("1*ax+x", "x + ax"),
        ("2 xi x", "2*xi*x"),
    ];
    for (text, printed) in cases {
        assert_eq!(parse(text).to_string(), printed, "{text}");
    }
}

#[test]
fn a_number_may_be_broken_anywhere() {
    let numbers =
        ["1.5e-3", "15D+10", "12.50*^-13", "2*^3", "1.5 E-3", "1.25`20.3*^2", ".5e1", "1.0b-3", "2d-3*d"];
    for number in numbers {
        let whole = format!("x + {number}").parse::<Poly>().map_err(|error| error.kind());
        for (head, tail) in (1..number.len()).map(|place| number.split_at(place)) {
            let broken = format!("x + {head}\\\n  {tail}").parse::<Poly>().map_err(|error| error.kind());
            assert_eq!(broken, whole, "{head} | {tail}");
        }
    }
}

#[test]
fn refusals_name_the_column_and_the_cause() {
    let cases = [
        ("1,5x", "column 2: a comma"),
        ("2 3x", "column 3: a number right after"),
        ("x^-1", "column 2: a negative exponent"),
        ("x^1.5", "column 2: an exponent must be a whole"),
        ("1 + sin(x)", "column 5: sin("),
        ("1/x", "column 2: division by a name"),
        ("(x + 1", "column 1: this bracket is never closed"),
        ("x + 1)", "column 6: this bracket closes nothing"),
        ("x^2^3", "column 4: a power of a power"),
        ("x² +", "column 5: the text ends"),
        ("", "column 1: the text is empty"),
        ("y = x", "column 3: '='"),
        ("x + 2*I*a", "cannot stand beside parameters"),
        ("x +\n 2 $", "line 2, column 4: unexpected character"),
        ("0x53", "column 1: 0x53 is ambiguous: a hexadecimal number"),
        ("x + 0X11B", "column 5: 0X11B is ambiguous"),
        ("0b101*x", "a binary number"),
        ("0o17 + x", "an octal number"),
        ("x^2 + 2xy + y^2", "column 8: xy is ambiguous: one name, or x*y"),
        ("-xy² + y² - 2x + 2", "column 2: xy is ambiguous"),
        ("x² + xy + y²", "xy is ambiguous"),
        ("(x + a1)(b + a1bx)", "or a1*b*x"),
        ("x + 3j", "column 5: 3j is ambiguous; write 3*j for a name, or 3*I"),
        ("x + 2.5i", "write 2.5*i for a name, or 2.5*I"),
        ("2d-3 + d*x", "column 1: this d is ambiguous"),
        ("x3-3x2+3x-1", "x2 is ambiguous: one name, or x^2"),
        ("3x2+1", "column 2: x2 is ambiguous"),
        ("x2y+3x", "or x^2*y"),
        ("x^2 + 2ax", "or a*x"),
        ("    2\n-1 x + 2 x + 3", "line may hold the exponents"),
        ("3     2\n1 x + 2 x + 3", "line may hold the exponents"),
        ("        -2\n-1 + 3*x", "line may hold the exponents"),
        ("x + 1\n-----\nx - 1", "line 2, column 1: this line may be the bar"),
        ("        1 + 2*x - \n     -  3*x**3", "line 2, column 6: this may be the mark"),
        ("1 + x*\n     2 (x + 1)", "line 2, column 6: this may be the mark"),
        ("      x + 12\n     +34", "line 2, column 6: this may be the mark"),
        ("1.0b-3*x+2", "column 1: 1.0b is ambiguous: a literal"),
        ("x + 1.0b0", "1.0b0 is ambiguous"),
        ("2.5Q-3*x", "2.5Q is ambiguous"),
        ("1b-3*x", "1b is ambiguous"),
        ("1f-3", "1f is ambiguous"),
        ("1.0f*x", "1.0f is ambiguous"),
        ("1e-3L*x", "1e-3L is ambiguous"),
        ("x + sqrt(3)", "sqrt(…) is a function, which is no polynomial; put a number"),
        (r"\frac{1}{x}", "column 1: division by a name"),
        (r"\frac12", "column 6: \\frac needs two arguments"),
        (r"\frac{1} + x", "column 10: \\frac needs two arguments"),
        (r"2\frac{1}{2}", "a sum or a product"),
        ("(1,5)*x", "a comma"),
        ("(1.0, 2.0)", "a comma"),
    ];
    for (text, words) in cases {
        assert_refused(text.parse::<Poly>(), ErrorKind::Parse, words);
    }
    assert_refused("x/(2 - 2)".parse::<Poly>(), ErrorKind::ZeroDenominator, "column 2");
    assert_refused("x + NaN".parse::<Poly>(), ErrorKind::NotFinite, "column 5");
    assert_refused("a*t + b".parse::<Poly>(), ErrorKind::Variable, "main variable");
    assert_refused(Poly::from_strings(&["1", "1-2"]), ErrorKind::Parse, "index 1");
}

#[test]
fn a_variable_that_hides_in_other_names_is_refused_unless_the_library_prints_so() {
    let in_variable = |variable, text| Poly::parse(text, Some(variable), &Options::new());
    for (variable, text) in [("x", "ax^2+bx+c"), ("x", "x2-1"), ("b", "ab² + 2abc + ac² + ab + ac")] {
        assert_refused(in_variable(variable, text), ErrorKind::Parse, "is ambiguous: one name, or");
    }
    assert_refused(Poly::parse_fraction("(ab+ac)/(b+c)", None, &Options::new()), ErrorKind::Parse, "or a*b");
    assert_eq!(in_variable("x2", "3x2+1").unwrap().to_string(), "3*x2 + 1");
    assert_eq!(in_variable("f", "0.5f-3").unwrap().to_string(), "1/2*f - 3");
}

#[test]
fn whatever_the_names_a_printed_text_reads_back() {
    let names = ["x", "x2", "x3", "ax", "bx", "a", "b", "ab", "b0", "f", "q", "d", "e", "L", "x2y", "j"];
    let mut rng = fastrand::Rng::with_seed(22);
    for _ in 0..2000 {
        let mut term = |_| {
            let coefficient = ["1", "1", "-1", "3", "1/2"][rng.usize(..5)];
            let factors =
                (0..rng.usize(..3)).map(|_| format!("*{}^{}", names[rng.usize(..16)], rng.u8(1..3)));
            format!("1*{coefficient}{}", factors.collect::<String>())
        };
        let poly = in_x(&(0..3).map(&mut term).collect::<Vec<_>>().join(" + "));
        assert_eq!(in_x(&poly.to_string()), poly);
    }
}

#[test]
fn nested_fractions_of_latex() {
    let text = r"\frac{\frac{1}{2} x + \frac{1}{3} y + \frac{1}{2} z}{2 z}";
    let parts = Poly::parse_fraction(text, Some("x"), &Options::new()).unwrap();
    assert_eq!(parts.map(|part| part.to_string()), ["3*x + 2*y + 3*z", "12*z"]);
}

/// These lines are what release 1.0 prints. They must open, unchanged, in every later release.
#[test]
fn stored_texts_of_every_format_open_whole() {
    let formats = [include_str!("../data/stored-1.txt"), include_str!("../data/stored-2.txt")];
    for line in formats.into_iter().flat_map(str::lines) {
        let (variable, text) = line.split_once(": ").unwrap();
        assert_eq!(Poly::parse(text, Some(variable), &Options::new()).unwrap().to_string(), text);
    }
}

#[test]
fn printed_doubles_parse_back_to_the_same_bits() {
    let mut rng = fastrand::Rng::with_seed(30);
    let random = std::iter::repeat_with(|| f64::from_bits(rng.u64(..))).filter(|value| value.is_finite());
    let values: Vec<f64> = random.take(300).chain([5e-324, 1e300, -1e-7, 0.1, f64::MAX]).collect();
    assert_eq!(in_x(&Poly::from_f64(&values).unwrap().to_string()).to_f64().unwrap(), values);
    let in_e = Poly::parse("1e-20*e + 1", Some("e"), &Options::new());
    assert_refused(in_e, ErrorKind::Parse, "ambiguous");
    let printed = parse("1.0e-20*e + 1").as_f64().unwrap().to_string();
    assert_eq!(parse(&printed).to_f64().unwrap(), [1.0, 1e-20]);
}

fn read(bytes: &[u8]) -> pgcd::Result<Poly> {
    Poly::from_file_contents(bytes, None, Order::LowestFirst, &Options::new())
}

#[test]
fn files_in_every_encoding_and_layout() {
    let layouts = [
        "3x² − 2x + 1/2",
        "# a comment\r\n3*x^2\r\n - 2*x + 0.5\r\n\x1a",
        "\"3*x^2 - 2*x + 0.5\",,\r\n",
        "0.5 -2 3",
        "\n0.5\r\r\n-2\r\r\n3\r\r\n",
        "Title\n\n0.5\n#Linear\n-2\n3\n\n",
        "0.5,-2,3,,\r\n,,\r\n",
        "0,5;-2;3\r\n",
        "sep=;\r\n\"0,5\";\"-2\";\"3\"",
        "coefficient\r0.5\r-2\r3\r",
        "c\r\n\"0,5\"\r\n-2\r\n3\r\n",
        "c0\tc1\tc2\n5.00E-01\t-2\t3\n",
        "1,x,x^2\n0.5,-2,3\n",
        "# c0 c1 c2\n0.5 -2 3\n",
        "a,b,c\n0.5,-2,3\n",
        "Run 7 of 2026-01-05: low-pass\n\nc0;c1;c2\n0,5;-2;3\n",
        "Title\n\"\"\ncoefficient\n0.5\n-2\n3\n",
        "power,coefficient\n2,3\n0,0.5\n1,-2\n",
        "Table 1,\n,\nCoefficient,Degree\n-2,1\n3,2\n0,7\n0.5,0\n",
        "2 3\n1 -2\n0 1/2\n",
        "x^2,3\nx,-2\n1,0.5\n",
        "c0;0,5\nc2;3\nc1;-2\n",
        "index,value\n1,0.5\n2,-2\n3,3\n",
        "[1/2, -2,\n 3]",
        "{1/2, -2, 0.3*^1}\n",
        "0.5 -2\n3\n",
        "3*x^2 - 2*x + 0.\\\n50\\\n00\n",
        "  0.5000000D+00 -0.2000000D+01  0.3000000D+01\n",
    ];
    for text in layouts {
        for text in [text.to_string(), format!("\u{feff}{text}")] {
            let encodings: [Vec<u8>; 4] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
            ];
            for bytes in encodings {
                assert_eq!(
                    read(&bytes).map(|poly| poly.to_string()),
                    Ok("3*x^2 - 2*x + 1/2".into()),
                    "{text:?}"
                );
            }
        }
    }
    assert_eq!(read(b"3\xb7x\xb2 \x96 1").unwrap().to_string(), "3*x^2 - 1");
    let highest_first = Poly::from_file_contents(b"1 0 -2", None, Order::HighestFirst, &Options::new());
    assert_eq!(highest_first.unwrap().to_string(), "x^2 - 2");
    assert_eq!(read(b"x\n").unwrap().to_string(), "x");
}

#[test]
fn complex_coefficients_as_each_system_prints_them() {
    let layouts = [
        "1.0 + 2.0im\n-3.0 - 1.0im\n",
        "   1.0000 + 2.0000i  -3.0000 - 1.0000i\n",
        "1 +  2i\n-3 -  1i\n",
        "[1 + 2im, -3 - 1im]",
        "1 + 2 I\n-3 - I\n",
        "{1 + (4*I)/2, -3 - I}",
        "(1.0,2.0) (-3.0,-1.0)\n",
        "  ( 0.1D+01, 0.2D+01)\n  (-0.3D+01,-0.1D+01)\n",
        "(1,2),(-3,-1)",
        "(-3 - I)*x + (1 + 2*I)\n",
    ];
    for text in layouts {
        assert_eq!(read(text.as_bytes()), Ok(parse("(-3 - I)*x + 1 + 2*I")), "{text:?}");
    }
    for constant in ["1 + 2*I", "1/2 - I", "-I", "2*I"] {
        assert_eq!(read(constant.as_bytes()), Ok(parse(constant)));
    }
}

#[test]
fn a_first_coefficient_may_equal_the_count() {
    for text in ["3 1 2 3", "  3  1  2  3", "3\n1\n2\n3\n", "3.0 1.0 2.0 3.0", "[3, 1.0, 2.0, 3.0]"] {
        assert_eq!(read(text.as_bytes()), Poly::from_integers(&[3, 1, 2, 3]), "{text:?}");
    }
}

#[test]
fn headings_that_name_the_powers_must_agree_with_the_order() {
    let highest_first =
        |text: &str| Poly::from_file_contents(text.as_bytes(), None, Order::HighestFirst, &Options::new());
    for heading in
        ["c2,c1,c0", "x^2,x,1", "s**2,s,const", "x²\tx¹\tx⁰", "a_2 a_1 a_0", "a(3),a(2),a(1)", "# c2,c1,c0"]
    {
        let text = format!("{heading}\n3,-2,1\n");
        assert_eq!(highest_first(&text).unwrap().to_string(), "3*x^2 - 2*x + 1", "{heading}");
        assert_refused(read(text.as_bytes()), ErrorKind::Parse, "against the order");
    }
    assert_refused(highest_first("c0,c1\n1,2\n"), ErrorKind::Parse, "against the order");
    assert_eq!(highest_first("x^4,x^2,1\n3,-2,1").unwrap().to_string(), "3*x^4 - 2*x^2 + 1");
    assert_eq!(highest_first("p1,p2,p3\n3,-2,1").unwrap().to_string(), "3*x^2 - 2*x + 1");
    assert_eq!(highest_first("power,c\n0,1\n5,3").unwrap().to_string(), "3*x^5 + 1");
}

#[test]
fn files_that_could_mean_two_things_are_refused() {
    let cases: [(&[u8], &str); _] = [
        (b"coefficient\n", "a heading but no coefficients"),
        (b"c0,c1,c2\r\n", "a heading but no coefficients"),
        (b"Filter design\n\npower coefficient\n", "line 3: the file has a heading"),
        (b"power,value\n1,2\n1,3\n", "line 3: the power 1 stands in the table twice"),
        (b"power,value\n-1,2\n", "line 2: the power"),
        (b"c0,c1,c2\n1,2.5\n", "names 3 powers"),
        (b"1, 2, 3\n4, 5, 6\n", "table"),
        (b"1\n2\n\n3\n", "line 3: an empty cell"),
        (b"c\n\"\"\n2\n3\n", "line 2: an empty cell"),
        (b"1\n#DIV/0!\n2\n3", "line 2"),
        (b"c0,c1,c2\n1,n/a,3", "line 2, cell 2"),
        (b"1,5\n2,5\n", "ambiguous"),
        (b"1,000;2", "ambiguous"),
        (b"0, 1\n1, 2\n2, 0\n", "which column has the powers"),
        (b"1,,3", "cell 2"),
        (b"1\n2\nthree\n4", "line 3"),
        (b"x \x80 1", "code page"),
        (b"1 2 3 4\n5 6 7 8\n", "a matrix"),
        (b"[1 2 3 4\n 5 6 7 8]", "a matrix"),
        (b"[1,2;3,4]", "a matrix"),
        (b"2 3\n1 2 3\n4 5 6\n", "a matrix"),
        (b"2\n1.0 -3.0 2.0\n", "a length or a degree"),
        (b"3\n1.0\n-3.0\n2.5\n", "a length or a degree"),
        (b"3  1 2 3\n", "a length or a degree"),
        (b"3 17  1 2 3\n", "a length or a degree"),
        (b"power,coefficient\n0,\n1,\n2,\n3,\n", "line 2: the table has an empty column"),
        (b"n\tc\n0\t\n1\t\n", "an empty column"),
        (b"power coefficient\n0\n1\n", "an empty column"),
        (b"(0, 1)\n(1, 5)\n", "a comma"),
        (b"    2\n-1 x + 2 x + 3\n", "exponents"),
    ];
    for (bytes, words) in cases {
        assert_refused(read(bytes), ErrorKind::Parse, words);
    }
}
