package eddyline.lab.config;

import eddyline.formula.Spelling;
import eddyline.lab.database.SettingException;
import eddyline.model.CaseDocument;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The operator's settings: the environment's, else those of a file in the data folder, else the defaults. */
public final class Settings {
    public static final String FILE = "eddyline.properties";
    private static final String NUMBER = "[0-9]{1,9}(\\.[0-9]+)?";
    private static final int SHORTEST_ADMIN_KEY = 12;

    private final Path data;
    private final Map<Setting, String> given;

    private Settings(Path data, Map<Setting, String> given) {
        this.data = data;
        this.given = given;
    }

    /** Throws a {@link SettingException}. */
    public static Settings read(Path data, Map<String, String> environment) {
        Map<Setting, String> given = new EnumMap<>(Setting.class);
        readFile(data.resolve(FILE), given);
        for (Setting setting : Setting.values()) {
            String value = environment.getOrDefault(setting.variable(), "").strip();
            if (!value.isEmpty()) {
                given.put(setting, checked(setting, value, setting.variable()));
            }
        }
        Settings settings = new Settings(data, given);
        if (settings.has(Setting.OIDC_ISSUER) != settings.has(Setting.OIDC_CLIENT_ID)) {
            throw new SettingException("Sign-in needs both oidc.issuer and oidc.client-id. Set both, or neither.");
        }
        return settings;
    }

    /** Not java.util.Properties, which would swallow the backslashes of a password and let a repeated key pass. */
    private static void readFile(Path file, Map<Setting, String> given) {
        List<String> lines;
        try {
            lines = Files.exists(file)
                    ? CaseDocument.decode(Files.readAllBytes(file))
                            .text()
                            .lines()
                            .toList()
                    : List.of();
        } catch (IOException | RuntimeException unreadable) {
            throw new SettingException(
                    file + " cannot be read. Check its permissions, and save it as UTF-8.", unreadable);
        }
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index).strip();
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            String place = file + ", line " + (index + 1);
            String[] parts = line.split("\\s*[=:]\\s*", 2);
            if (parts.length < 2) {
                throw new SettingException(place + ": there is no value. Write it as key = value.");
            }
            Setting setting = named(parts[0], place);
            String value = parts[1].replaceAll("^\"(.*)\"$", "$1");
            if (!value.isEmpty() && given.put(setting, checked(setting, value, place)) != null) {
                throw new SettingException(place + ": " + setting.key() + " is set twice. Remove one.");
            }
        }
    }

    private static Setting named(String key, String place) {
        List<String> keys = Arrays.stream(Setting.values()).map(Setting::key).toList();
        return Arrays.stream(Setting.values())
                .filter(setting -> setting.key().equalsIgnoreCase(key))
                .findFirst()
                .orElseThrow(() -> new SettingException(place + ": there is no setting '" + key + "'. "
                        + Spelling.closest(key, keys)
                                .map(meant -> "Did you mean '" + meant + "'?")
                                .orElse("Use one of: " + String.join(", ", keys) + ".")));
    }

    private static String checked(Setting setting, String value, String place) {
        String wanted = switch (setting) {
            case DATABASE ->
                value.startsWith("jdbc:postgresql:")
                        ? ""
                        : "an address such as jdbc:postgresql://HOST/NAME?user=U&password=P";
            case URL, OIDC_ISSUER -> isWebAddress(value) ? "" : "an address such as https://example.edu/cfd";
            case ADMIN_KEY ->
                value.length() >= SHORTEST_ADMIN_KEY ? "" : "at least " + SHORTEST_ADMIN_KEY + " characters long";
            case PUBLIC_EMBEDS, SHARED_COMPUTERS -> value.matches("(?i)true|false") ? "" : "true or false";
            // With none of these, every run would wait for ever, or nobody could come in.
            case CELLS, RUNS, API_RUNS_SOLVING, WRONG_CODES, TABS, CONNECTIONS, IDLE_SECONDS ->
                value.matches("0*[1-9][0-9]{0,8}") ? "" : "a plain number from 1, such as " + setting.defaultValue();
            // To the libraries, a time-out of 0 is none at all.
            case REQUEST_SECONDS, DATABASE_TIMEOUT_SECONDS, OIDC_TIMEOUT_SECONDS ->
                value.matches("0*[1-9][0-9]{0,4}")
                        ? ""
                        : "a whole number from 1 to 99999, such as " + setting.defaultValue();
            default ->
                setting.defaultValue().isEmpty() || value.matches(NUMBER)
                        ? ""
                        : "a plain number, such as " + setting.defaultValue();
        };
        if (!wanted.isEmpty()) {
            throw new SettingException(place + ": " + setting.key() + " must be " + wanted + ".");
        }
        return value;
    }

    private static boolean isWebAddress(String value) {
        try {
            return value.matches("https?://[^?#@]+") && new URI(value).getHost() != null;
        } catch (URISyntaxException malformed) {
            return false;
        }
    }

    /** These settings, and those of the fallback where these give none. */
    public Settings orElse(Map<Setting, String> fallback) {
        Map<Setting, String> merged = new EnumMap<>(Setting.class);
        merged.putAll(fallback);
        merged.putAll(given);
        return new Settings(data, merged);
    }

    public Path data() {
        return data;
    }

    public boolean has(Setting setting) {
        return given.containsKey(setting);
    }

    public String text(Setting setting) {
        return given.getOrDefault(setting, setting.defaultValue());
    }

    public int count(Setting setting) {
        return (int) number(setting);
    }

    /** Of a setting in megabytes. */
    public long bytes(Setting setting) {
        return bytesOf(text(setting));
    }

    static long bytesOf(String megabytes) {
        return (long) (Double.parseDouble(megabytes) * (1 << 20));
    }

    /** Of a setting in seconds. */
    public Duration duration(Setting setting) {
        return Duration.ofMillis(Math.round(number(setting) * 1000));
    }

    double number(Setting setting) {
        return Double.parseDouble(text(setting));
    }
}
