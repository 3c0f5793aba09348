package eddyline.formula;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Walks through the numbers, names and signs of a formula, reading typographic signs as plain ones. */
final class Tokens {
    static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}0-9_₀-₉]*");

    private static final Pattern NUMBER = Pattern.compile("(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][-+]?[0-9]+)?");
    private static final Pattern LONG_SIGN = Pattern.compile("\\*\\*|[<>=!]=|&&|\\|\\|");
    private static final String TYPOGRAPHIC = "−–—‐‑×·⋅∗÷\u00a0\u2009\u202f";
    private static final String PLAIN = "-----****/   ";

    enum Kind {
        NUMBER,
        NAME,
        SIGN,
        END
    }

    private final String source;
    private final Matcher matcher;
    private Kind kind = Kind.END;
    private String text = "";
    private int start;
    private int end;

    Tokens(String typed) {
        String plain = typed;
        for (int i = 0; i < TYPOGRAPHIC.length(); i++) {
            plain = plain.replace(TYPOGRAPHIC.charAt(i), PLAIN.charAt(i));
        }
        source = plain;
        matcher = NAME.matcher(source);
        advance();
    }

    Kind kind() {
        return kind;
    }

    String text() {
        return text;
    }

    int position() {
        return start;
    }

    /** Moves on if the present token is the given one. */
    boolean take(String token) {
        boolean found = text.equals(token);
        if (found) {
            advance();
        }
        return found;
    }

    void advance() {
        start = end;
        while (start < source.length() && Character.isWhitespace(source.charAt(start))) {
            start++;
        }
        if (start == source.length()) {
            kind = Kind.END;
            end = start;
        } else if (matches(NUMBER)) {
            kind = Kind.NUMBER;
        } else if (matches(NAME)) {
            kind = Kind.NAME;
        } else {
            kind = Kind.SIGN;
            end = matches(LONG_SIGN) ? end : source.offsetByCodePoints(start, 1);
        }
        String typed = source.substring(start, end);
        text = switch (typed) {
            case "**" -> "^";
            case "≤" -> "<=";
            case "≥" -> ">=";
            case "≠" -> "!=";
            case "&&" -> "and";
            case "||" -> "or";
            default -> typed;
        };
    }

    private boolean matches(Pattern pattern) {
        boolean found =
                matcher.usePattern(pattern).region(start, source.length()).lookingAt();
        if (found) {
            end = matcher.end();
        }
        return found;
    }
}
