package eddyline.lab.config;

import java.util.Locale;

/** What an operator can set. Operators keep these in files, so a key must never be renamed. */
public enum Setting {
    DATABASE("database", ""),
    DATABASE_TIMEOUT_SECONDS("database-timeout-seconds", "20"),
    URL("url", ""),
    TRUSTED_PROXIES("trusted-proxies", ""),
    ADMIN_KEY("admin-key", ""),
    CLASS_CODE("class-code", ""),
    OIDC_ISSUER("oidc.issuer", ""),
    OIDC_CLIENT_ID("oidc.client-id", ""),
    OIDC_CLIENT_SECRET("oidc.client-secret", ""),
    OIDC_TIMEOUT_SECONDS("oidc.timeout-seconds", "10"),
    SHARED_COMPUTERS("shared-computers", "true"),
    IDLE_SECONDS("idle-seconds", "1800"),
    PUBLIC_EMBEDS("public-embeds", "true"),
    CELLS("limit.cells", "300000"),
    MEMORY_MB("limit.memory-mb", "0"),
    RUN_MINUTES("limit.run-minutes", "60"),
    RUNS("limit.runs", "400"),
    API_RUNS_SOLVING("limit.api-runs-solving", "2"),
    API_RUNS_UNDER_WAY("limit.api-runs-under-way", "50"),
    STORAGE_MB("limit.storage-mb", "200"),
    TOTAL_STORAGE_MB("limit.total-storage-mb", "20000"),
    UPLOAD_MB("limit.upload-mb", "16"),
    NEW_USERS("limit.new-users-per-hour", "1000"),
    WRONG_CODES("limit.wrong-codes-per-hour", "500"),
    TABS("limit.tabs", "20"),
    WATCHERS("limit.watchers", "500"),
    CONNECTIONS("limit.connections", "2000"),
    REQUEST_SECONDS("limit.request-seconds", "30"),
    ABANDON_SECONDS("abandon-seconds", "1800"),
    CHECKPOINT_SECONDS("checkpoint-seconds", "10"),
    HAND_OVER_SECONDS("hand-over-seconds", "2"),
    WORKER_TIMEOUT_SECONDS("worker-timeout-seconds", "10");

    private final String key;
    private final String defaultValue;

    Setting(String key, String defaultValue) {
        this.key = key;
        this.defaultValue = defaultValue;
    }

    /** Its name in the settings file. */
    String key() {
        return key;
    }

    /** The value if none is given, which also shows whether it is a number, a switch or text. */
    String defaultValue() {
        return defaultValue;
    }

    public String variable() {
        return "EDDYLINE_" + key.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    }
}
