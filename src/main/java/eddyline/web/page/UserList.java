package eddyline.web.page;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeTable;
import com.vaadin.flow.component.html.NativeTableCell;
import com.vaadin.flow.component.html.NativeTableRow;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import eddyline.lab.Lab;
import eddyline.lab.Overview;
import eddyline.lab.UserData;
import eddyline.lab.account.Visitor;
import eddyline.web.widget.DisplayText;
import eddyline.web.widget.NumberText;
import eddyline.web.widget.Widgets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** The administrator's list of users, in which one can be found and deleted. */
final class UserList {
    private static final List<String> HEADINGS = List.of("User", "Last here", "Stored", "Action");

    private final Overview overview;
    private final UserData data;
    private final BooleanSupplier isAdmin;
    private final TextField search = new TextField("Find by name or id");
    private final NativeTable table = styled(new NativeTable(), "users");
    private final Paragraph nobody = Widgets.note("There is no such user.");
    private final Map<String, NativeTableRow> rows = new HashMap<>();
    private List<String> order = List.of();

    UserList(Lab lab, BooleanSupplier isAdmin) {
        this.isAdmin = isAdmin;
        overview = lab.overview();
        data = lab.userData();
        NativeTableRow headings = table.getHead().addRow();
        HEADINGS.forEach(heading -> headings.addHeaderCell().setText(heading));
        search.setValueChangeMode(ValueChangeMode.LAZY);
        search.addValueChangeListener(_ -> refresh());
    }

    Component view() {
        return new Div(search, table, nobody);
    }

    /** Users choose their names freely, so the id is what tells two apart. */
    static String nameOf(String id, String name) {
        return (name.isEmpty() ? "Visitor" : name) + " (" + Visitor.shortId(id) + ")";
    }

    void refresh() {
        if (!isAdmin.getAsBoolean()) {
            return;
        }
        List<Overview.UserLine> users = overview.users(search.getValue());
        List<String> ids = users.stream().map(Overview.UserLine::id).toList();
        rows.keySet().retainAll(ids);
        for (Overview.UserLine user : users) {
            List<NativeTableCell> cells =
                    rows.computeIfAbsent(user.id(), this::newRow).getDataCells();
            cells.get(0).setText(nameOf(user.id(), user.name()));
            cells.get(1).setText(user.isHere() ? "now" : DisplayText.ago(user.seen()));
            cells.get(2).setText(DisplayText.megabytes(user.bytesStored()));
        }
        if (!ids.equals(order)) {
            order = ids;
            table.getBody().removeAllRows();
            ids.forEach(id -> table.getBody().add(rows.get(id)));
        }
        table.setVisible(!users.isEmpty());
        nobody.setVisible(users.isEmpty());
    }

    private NativeTableRow newRow(String user) {
        NativeTableRow row = new NativeTableRow();
        HEADINGS.forEach(_ -> row.addDataCell());
        List<NativeTableCell> cells = row.getDataCells();
        cells.getLast()
                .add(new Button(
                        "Delete", _ -> confirmDeletion(user, cells.getFirst().getText())));
        return row;
    }

    private void confirmDeletion(String user, String name) {
        UserData.Inventory work = data.inventoryOf(user);
        Widgets.confirm(
                "Delete " + name + "?",
                "Their " + NumberText.count(work.titles().size(), "case") + ", " + NumberText.count(work.runs(), "run")
                        + " and "
                        + NumberText.count(work.links(), "link")
                        + " go too, with their studies and tokens. Runs under way end. It cannot be undone.",
                "Delete this user",
                () -> {
                    if (isAdmin.getAsBoolean()) {
                        data.delete(user);
                        refresh();
                    }
                });
    }
}
