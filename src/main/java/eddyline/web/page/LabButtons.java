package eddyline.web.page;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.di.Instantiator;
import com.vaadin.flow.server.VaadinServletRequest;
import eddyline.lab.Lab;
import eddyline.lab.account.Visitor;
import eddyline.web.access.ServerAddress;
import eddyline.web.access.SharedUse;
import eddyline.web.form.TabContext;
import eddyline.web.results.PictureView;
import eddyline.web.widget.Widgets;

/** The top bar's ways to the user's other cases, to sharing and to their account. */
record LabButtons(Lab lab, ServerAddress address, TabContext tab, PictureView picture) {
    Button myCases() {
        return styled(Widgets.button("My cases", "shelf", () -> new CaseLibraryDialog(tab, lab).open()), "quiet");
    }

    Button share() {
        return styled(
                Widgets.collapsible(Widgets.button("Share", "share", () -> {
                    String base = base();
                    picture.askLook(look -> new ShareDialog(lab.sharing(), tab.session(), base, look).open());
                })),
                "quiet");
    }

    OwnerLabel owner() {
        SharedUse sharedUse = Instantiator.get(UI.getCurrent()).getOrCreate(SharedUse.class);
        return new OwnerLabel(
                tab.session().user(), LivePage.member().map(Visitor::name).orElse(""), sharedUse);
    }

    Button account(OwnerLabel owner) {
        return Widgets.iconButton(
                "Account",
                "account",
                () -> LivePage.member().ifPresent(visitor -> AccountDialog.open(lab, visitor, base(), owner::show)));
    }

    private String base() {
        return address.base(VaadinServletRequest.getCurrent());
    }
}
