package eddyline.lab.account;

import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.lab.config.Store;
import eddyline.lab.database.Database;
import eddyline.lab.database.Keys;
import eddyline.lab.database.OverLimit;
import eddyline.lab.database.SettingException;
import eddyline.lab.store.UserTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Authenticates users and decides who has access. Each secret that it returns is already stored, as a hash. */
public final class Accounts {
    /** A sign-in lapses overnight, since it may have been made on a shared computer. */
    private static final Duration SIGN_IN_LIFETIME = Duration.ofHours(12);

    /** Limits the recovery links that the access pages issue, since those do not revoke earlier ones. */
    private static final int MOST_RECOVERY_KEYS = 500;

    private static final String NO_PROOF = "";

    static final String ADMIN_KEY_FILE = "admin-key";
    private static final String OPERATOR = "operator ";
    private static final String PROVIDER = "oidc ";

    private final Settings settings;
    private final UserTable users;
    private final String labId;
    private final String adminKey;
    private final AddressRateLimit newUserLimit;
    private final AddressRateLimit wrongCodeLimit;
    private final AddressRateLimit wrongKeyLimit;

    public Accounts(Settings settings, Store store) {
        this.settings = settings;
        users = store.users();
        labId = users.labId();
        adminKey = settings.has(Setting.ADMIN_KEY) ? settings.text(Setting.ADMIN_KEY) : keyIn(settings.data());
        newUserLimit = new AddressRateLimit(settings.count(Setting.NEW_USERS));
        wrongCodeLimit = AddressRateLimit.withoutGlobalCutoff(settings.count(Setting.WRONG_CODES));
        wrongKeyLimit = AddressRateLimit.withoutGlobalCutoff(settings.count(Setting.WRONG_CODES));
    }

    /** There is no default key: each server generates its own. */
    private static String keyIn(Path folder) {
        Path file = folder.resolve(ADMIN_KEY_FILE);
        try {
            if (!Files.exists(file) || Files.readString(file).isBlank()) {
                // Only its owner can read a temporary file.
                Path generated = Files.writeString(
                        Files.createTempFile(Files.createDirectories(folder), "key", ".tmp"), Keys.secret() + "\n");
                Files.move(generated, file, StandardCopyOption.REPLACE_EXISTING);
            }
            return Files.readString(file).strip();
        } catch (IOException failure) {
            throw new SettingException(
                    "Cannot keep " + file + ". Choose a folder that is writable with --data.", failure);
        }
    }

    /**
     * For the operator: a token for the user of this name, who is created if need be and needs no class code.
     *
     * @throws SettingException if it cannot
     */
    public static String tokenFor(String name, Settings settings) {
        Store store = Store.open(settings);
        try (Database _ = store.database()) {
            UserTable users = store.users();
            String subject = OPERATOR + Keys.hash(name);
            String user = users.bySubject(subject).map(UserTable.User::id).orElseGet(users::add);
            users.setSubject(user, subject);
            users.setName(user, name);
            return users.issue(user, UserTable.Credential.TOKEN, null);
        }
    }

    /** Tells this lab's database from others, and stays the same through a backup, a restore and a move. */
    public String labId() {
        return labId;
    }

    public boolean asksForSignIn() {
        return settings.has(Setting.OIDC_ISSUER);
    }

    public Optional<Visitor> byCookie(String secret) {
        return users.bySecret(UserTable.Credential.COOKIE, secret).map(user -> visitorOf(user, secret));
    }

    public Optional<Visitor> byToken(String secret) {
        return users.bySecret(UserTable.Credential.TOKEN, secret).map(user -> visitorOf(user, secret));
    }

    private Visitor visitorOf(UserTable.User user, String secret) {
        String subject = Objects.requireNonNullElse(user.subject(), "");
        boolean isSignedIn = asksForSignIn() && subject.startsWith(PROVIDER);
        boolean knowsCode = !settings.has(Setting.CLASS_CODE)
                || proof(user.id(), classCode()).equals(user.classProof());
        String adminProof = proof(user.id(), adminKey);
        boolean knowsKey = adminProof.equals(user.adminProof());
        // Anyone may hold a recovery link, so admin rights are tied to one browser unless the user has signed in.
        boolean isAdmin = knowsKey && (isSignedIn || users.hasAdminProof(secret, adminProof));
        boolean isMember = knowsKey || subject.startsWith(OPERATOR) || (knowsCode && (isSignedIn || !asksForSignIn()));
        return new Visitor(
                user.id(), Objects.requireNonNullElse(user.name(), ""), isSignedIn, knowsCode, isMember, isAdmin);
    }

    private static String proof(String user, String code) {
        return Keys.hash(user + " " + code);
    }

    /** The cookie of a new user. Throws an {@link OverLimit} if too many have come from the address. */
    public String createVisitor(String address) {
        return cookieOf(newUser(address), null);
    }

    private String newUser(String address) {
        countNewUser(address);
        return users.add();
    }

    private void countNewUser(String address) {
        if (!newUserLimit.take(address)) {
            throw new OverLimit(
                    "This server takes " + settings.count(Setting.NEW_USERS)
                            + " new visitors an hour from one network address, and has had them.",
                    "Try again later, or use a browser in which you have been here before.");
        }
    }

    private String cookieOf(String user, @Nullable Duration lifetime) {
        return users.issue(user, UserTable.Credential.COOKIE, lifetime);
    }

    /** Returns a cookie for a user whom the provider has authenticated. A first sign-in keeps the browser's work. */
    public String signIn(String issuer, String subject, String name, @Nullable String earlierCookie, String address) {
        String key = PROVIDER + Keys.hash(issuer + " " + subject);
        String user = users.bySubject(key)
                .or(() -> Optional.ofNullable(earlierCookie)
                        .flatMap(secret -> users.bySecret(UserTable.Credential.COOKIE, secret))
                        .filter(earlier -> earlier.subject() == null))
                .map(UserTable.User::id)
                .orElseGet(() -> newUser(address));
        if (users.bySubject(key).isEmpty()) {
            if (earlierCookie == null || !users.hasAdminProof(earlierCookie, proof(user, adminKey))) {
                users.setAdminProof(user, NO_PROOF);
            }
            // Otherwise the anonymous visitor's cookies and tokens would go on working without a sign-in.
            Arrays.stream(UserTable.Credential.values()).forEach(kind -> users.revokeAll(user, kind));
            users.setSubject(user, key);
        }
        users.setName(user, name);
        return cookieOf(user, SIGN_IN_LIFETIME);
    }

    public void signOut(String cookie) {
        users.revoke(cookie);
    }

    /** Students copy it from a blackboard, so capitals and spaces do not matter. */
    public boolean isClassCode(String typed, String address) {
        boolean isRight = matches(normalised(typed), classCode());
        // Over the limit, even the right code is refused. Otherwise a short code could be found by trying.
        if (!(isRight ? wrongCodeLimit.allows(address) : wrongCodeLimit.take(address))) {
            throw tooManyWrong("codes");
        }
        return isRight;
    }

    /** The right key always passes, so that nobody can keep the administrator out. It is too long to guess. */
    public boolean isAdminKey(String typed, String address) {
        boolean isRight = matches(typed.strip(), adminKey);
        if (!isRight && !wrongKeyLimit.take(address)) {
            throw tooManyWrong("keys");
        }
        return isRight;
    }

    private String classCode() {
        return normalised(settings.text(Setting.CLASS_CODE));
    }

    private static String normalised(String code) {
        return code.replaceAll("[\\s\\h]", "").toLowerCase(Locale.ROOT);
    }

    private static boolean matches(String typed, String code) {
        return MessageDigest.isEqual(typed.getBytes(StandardCharsets.UTF_8), code.getBytes(StandardCharsets.UTF_8));
    }

    private static OverLimit tooManyWrong(String what) {
        return new OverLimit(
                "Too many wrong " + what + " have come from your network address.", "Try again in an hour.");
    }

    public void admitToClass(Visitor visitor) {
        users.setClassProof(visitor.id(), proof(visitor.id(), classCode()));
    }

    /** For the browser that has this cookie. */
    public void makeAdmin(Visitor visitor, String cookie) {
        String proof = proof(visitor.id(), adminKey);
        users.setAdminProof(visitor.id(), proof);
        users.setAdminProofOfSecret(cookie, proof);
    }

    /** The browser must give the key again. */
    public void dropAdminRights(String cookie) {
        users.setAdminProofOfSecret(cookie, NO_PROOF);
    }

    public void rename(String user, String name) {
        users.setName(user, name);
    }

    /** Earlier tokens of the user's stop working. */
    public String newToken(String user) {
        return replace(user, UserTable.Credential.TOKEN);
    }

    /** The secret of a recovery link. Earlier ones stop working. */
    public String newRecoveryKey(String user) {
        return replace(user, UserTable.Credential.RECOVERY);
    }

    /** A recovery key that does not revoke earlier ones, as the user did not ask for it. Empty if there are too many. */
    public Optional<String> additionalRecoveryKey(String user) {
        return users.count(user, UserTable.Credential.RECOVERY) < MOST_RECOVERY_KEYS
                ? Optional.of(users.issue(user, UserTable.Credential.RECOVERY, null))
                : Optional.empty();
    }

    private String replace(String user, UserTable.Credential kind) {
        users.revokeAll(user, kind);
        return users.issue(user, kind, null);
    }

    /** Always empty when OpenID sign-in is on, as signing in then replaces recovery links. */
    public Optional<Visitor> byRecoveryKey(String secret) {
        return asksForSignIn()
                ? Optional.empty()
                : users.bySecret(UserTable.Credential.RECOVERY, secret).map(user -> visitorOf(user, secret));
    }

    /** A cookie for another browser of the owner's. Throws an {@link OverLimit} if too many have come from the address. */
    public String recover(Visitor owner, String address) {
        countNewUser(address);
        return cookieOf(owner.id(), null);
    }
}
