package org.gpibworkbench.app.help;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Separator;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.ThematicBreak;
import org.gpibworkbench.app.ui.Nodes;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** A heading and its blocks: paragraphs, lists, tables and code. */
final class SectionPane extends VBox {
    private final RichParagraph.Context context;

    SectionPane(HelpSection section, RichParagraph.Context context) {
        this.context = context;
        var heading = new Label(section.title());
        heading.getStyleClass().addAll("caption", "level-" + section.level());
        heading.setWrapText(true);
        heading.setMinHeight(USE_PREF_SIZE);
        getStyleClass().add("section");
        getChildren().add(heading);
        getChildren().addAll(draw(section.blocks().stream()));
    }

    private List<Region> draw(Stream<Node> blocks) {
        return blocks.filter(block -> !(block instanceof HtmlBlock))
                .map(this::draw)
                .toList();
    }

    private Region draw(Node block) {
        if (block instanceof FencedCodeBlock || block instanceof IndentedCodeBlock) {
            return code(Markdown.text(block).stripTrailing());
        } else if (block instanceof TableBlock) {
            return new TablePane(block, cell -> new RichParagraph(cell, context));
        } else if (block instanceof ListBlock list) {
            return list(list);
        } else if (block instanceof BlockQuote) {
            return column("quote", block);
        } else if (block instanceof ThematicBreak) {
            return new Separator();
        }
        return new RichParagraph(block, context);
    }

    private VBox column(String styleClass, Node parent) {
        var column = new VBox();
        column.getStyleClass().add(styleClass);
        column.getChildren().addAll(draw(Markdown.children(parent)));
        return column;
    }

    private Region list(ListBlock list) {
        var items = new VBox();
        items.getStyleClass().add("items");
        Markdown.children(list).forEach(item -> {
            var marker = new Label(
                    list instanceof OrderedList numbered
                            ? (numbered.getMarkerStartNumber()
                                            + items.getChildren().size()) + "."
                            : "•");
            marker.getStyleClass().add("marker");
            VBox content = column("items", item);
            HBox.setHgrow(content, Priority.ALWAYS);
            items.getChildren().add(new HBox(marker, content));
        });
        return items;
    }

    private static Region code(String code) {
        var text = new TextFlow(new Text(code));
        text.getStyleClass().add("prose");
        HBox.setHgrow(text, Priority.ALWAYS);
        var icon = new FontIcon(Feather.COPY);
        var copy = new Button("", icon);
        copy.getStyleClass().addAll("flat", "button-icon", "small");
        copy.setAccessibleText("Copy this code");
        copy.setTooltip(new Tooltip(copy.getAccessibleText()));
        copy.setMinWidth(USE_PREF_SIZE);
        copy.setOnAction(event -> {
            Nodes.copyToClipboard(code);
            icon.setIconCode(Feather.CHECK);
        });
        copy.focusedProperty().subscribe((before, now) -> icon.setIconCode(Feather.COPY));
        var box = new HBox(text, copy);
        box.getStyleClass().add("listing");
        return box;
    }
}
