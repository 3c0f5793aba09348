package eddyline.lab.database;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;

/** Unguessable names, and the hashes by which secrets are stored. */
public final class Keys {
    private static final String LETTERS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    private static final SecureRandom RANDOM = new SecureRandom();

    private Keys() {}

    /** 95 random bits: short enough for a link, and far beyond guessing through a server. */
    public static String id() {
        return random(16);
    }

    /** 190 random bits. */
    public static String secret() {
        return random(32);
    }

    /** Whether a text from outside could be an id at all. */
    public static boolean isId(String text) {
        return text.matches("[0-9A-Za-z]{1,32}");
    }

    public static String hash(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static String random(int length) {
        StringBuilder key = new StringBuilder();
        RANDOM.ints(length, 0, LETTERS.length()).forEach(index -> key.append(LETTERS.charAt(index)));
        return key.toString();
    }
}
