package eddyline.web.page;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Span;
import eddyline.lab.account.Visitor;
import eddyline.web.access.SharedUse;

/** Says in the top bar whose work this is. Someone alone on their own machine sees nothing until they give a name. */
final class OwnerLabel {
    private final Span label = styled(new Span(), "owner");
    private final String user;
    private final SharedUse sharedUse;

    OwnerLabel(String user, String name, SharedUse sharedUse) {
        this.user = user;
        this.sharedUse = sharedUse;
        show(name);
    }

    Component view() {
        return label;
    }

    void show(String name) {
        label.setText(sharedUse.isExpected() ? Visitor.label(user, name) : name);
        label.setTitle("This is the work of " + Visitor.label(user, name) + ". Not you? Switch user under Account.");
    }
}
