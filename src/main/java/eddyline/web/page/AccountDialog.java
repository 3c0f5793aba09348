package eddyline.web.page;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import eddyline.lab.Lab;
import eddyline.lab.account.Accounts;
import eddyline.lab.account.Visitor;
import eddyline.lab.config.Setting;
import eddyline.lab.config.Settings;
import eddyline.web.widget.Copyable;
import eddyline.web.widget.DisplayText;
import eddyline.web.widget.NumberText;
import eddyline.web.widget.Widgets;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The user's name, the ways to their cases from elsewhere, and what this server allows. */
final class AccountDialog {
    private AccountDialog() {}

    static void open(Lab lab, Visitor visitor, String base, Consumer<String> onRename) {
        Accounts accounts = lab.accounts();
        Div body = styled(new Div(), "sheaf");
        if (visitor.isSignedIn()) {
            body.add(new Paragraph(
                    "You are signed in" + (visitor.name().isEmpty() ? "." : " as " + visitor.name() + ".")));
        } else {
            TextField name = new TextField("Your name (optional)", visitor.name(), "");
            name.setHelperText("It shows in your top bar, and to the server's administrator.");
            name.addValueChangeListener(event -> {
                accounts.rename(visitor.id(), event.getValue());
                onRename.accept(event.getValue().strip());
            });
            body.add(name);
        }
        if (!accounts.asksForSignIn()) {
            body.add(secret(
                    "Recovery link",
                    "Only a cookie in this browser leads to your cases. This link opens them in any other, so keep it, and keep it to yourself.",
                    "Make a recovery link",
                    () -> base + "recover/" + accounts.newRecoveryKey(visitor.id())));
        }
        body.add(secret(
                "API token",
                "Scripts send it as a bearer token to " + base
                        + "api/runs. It can also download and delete all your work.",
                "Make a token",
                () -> accounts.newToken(visitor.id())));
        Anchor archive = Widgets.pageLink("account/archive", "Download everything");
        archive.getElement().setAttribute("download", "");
        body.add(new Div(
                new H3("Your data"),
                Widgets.note("One archive holds your cases, results, studies and links."),
                styled(new Div(archive, Widgets.pageLink("account/delete", "Delete everything…")), "page-links")));
        body.add(new Div(new H3("Limits of this server"), Widgets.note(limitsOf(lab))));
        Dialog dialog = Widgets.dialog("Account", 560);
        dialog.add(body);
        if (visitor.isAdmin()) {
            dialog.getFooter().add(Widgets.pageLink("admin", "Administration"));
        }
        dialog.getFooter()
                .add(
                        Widgets.pageLink("switch-user", "Switch user"),
                        Widgets.pageLink("sign-out", "Sign out of this browser"));
        dialog.open();
    }

    /** Only its hash is kept, so a secret can be shown just once. */
    private static Component secret(String name, String purpose, String action, Supplier<String> make) {
        Div section = new Div(new H3(name), Widgets.note(purpose + " A new one replaces those before it."));
        section.add(new Button(
                action,
                event -> section.replace(
                        event.getSource(), new Copyable("Copy it now: it is shown only once", make.get()))));
        return section;
    }

    private static String limitsOf(Lab lab) {
        Settings settings = lab.settings();
        return NumberText.count(settings.count(Setting.CELLS)) + " cells and " + settings.text(Setting.RUN_MINUTES)
                + " minutes of processor time for a run, "
                + DisplayText.megabytes(settings.bytes(Setting.STORAGE_MB)) + " of storage, and uploads of "
                + DisplayText.megabytes(settings.bytes(Setting.UPLOAD_MB))
                + ". A run that nobody has watched for "
                + NumberText.count(Math.ceilDiv(settings.count(Setting.ABANDON_SECONDS), 60), "minute")
                + " is paused until you return.";
    }
}
