package org.gpibworkbench.app.explorer;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.communicator.CommunicatorViewModel;
import org.gpibworkbench.app.discovery.InterfaceAdder;
import org.gpibworkbench.app.discovery.NetworkSearchViewModel;
import org.gpibworkbench.app.doctor.DoctorPage;
import org.gpibworkbench.app.live.LivePage;
import org.gpibworkbench.app.network.NetworkPage;
import org.gpibworkbench.app.network.NetworkSettingsViewModel;
import org.gpibworkbench.app.page.MovablePage;
import org.gpibworkbench.app.page.Page;
import org.gpibworkbench.app.page.PageContext;
import org.gpibworkbench.app.page.PageLayoutViewModel;
import org.gpibworkbench.app.page.Placement;
import org.gpibworkbench.app.screen.UnsavedPictures;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.app.settings.UnsavedChangesGuard;
import org.gpibworkbench.app.spy.SpyPage;
import org.gpibworkbench.app.start.StartPage;
import org.gpibworkbench.app.templates.TemplatesPage;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.app.ui.SideFiles;
import org.gpibworkbench.app.wizard.WizardViewModel;
import org.gpibworkbench.bridge.backend.ni488.DriverSurvey;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.tool.discovery.Discovery;
import org.jspecify.annotations.Nullable;

/** The explorer's interfaces and pages, and the item that is selected. */
public final class ExplorerViewModel implements PageContext {
    private final Workbench workbench;
    private final Jobs jobs;
    private final ConfigurationViewModel configuration;
    private final UnsavedChangesGuard unsaved;
    private final UnsavedPictures unsavedPictures;
    private final SideFiles sideFiles;
    private final SoftwareViewModel software;
    private final InterfaceAdder adder;
    private final List<Page> pages;
    private final PageLayoutViewModel pageLayout;
    private final InterfaceList interfaceList;
    private final ObservableList<InterfaceViewModel> interfaces;
    private final ObjectProperty<ExplorerItem> selected = new SimpleObjectProperty<>(OverviewItem.INSTANCE);
    private ExplorerItem lastInTree = OverviewItem.INSTANCE;
    private boolean chosenByUser;
    private Consumer<ItemTab> onTabRequested = tab -> {};
    private Consumer<AliasViewModel> onAliasRequested = editor -> {};

    public ExplorerViewModel(
            Workbench workbench,
            Jobs jobs,
            ConfigurationViewModel configuration,
            UnsavedChangesGuard unsaved,
            SideFiles sideFiles,
            List<Page.Factory> pages) {
        this.workbench = workbench;
        this.jobs = jobs;
        this.configuration = configuration;
        this.unsaved = unsaved;
        this.sideFiles = sideFiles;
        this.unsavedPictures = new UnsavedPictures(jobs);
        var tools = new ToolFactory(workbench, jobs, configuration, unsaved, sideFiles, unsavedPictures);
        var scanCache = new ScanCache(sideFiles.get("scans"));
        this.interfaceList = new InterfaceList(
                configuration::get,
                config -> new InterfaceViewModel(
                        config, workbench, jobs, configuration, scanCache, tools, this::onRenamed));
        this.interfaces = interfaceList.listed();
        this.software = new SoftwareViewModel(workbench, configuration::get, jobs);
        this.adder = new InterfaceAdder(workbench, configuration, interfaceList.configsProperty(), this::openToScan);
        this.pages = pages.stream().map(page -> page.create(this)).toList();
        this.pageLayout = new PageLayoutViewModel(this.pages, sideFiles.get("window"));
        interfaces.addListener((InvalidationListener) changed -> keepSelectionListed());
        selected.addListener((property, left, entered) -> {
            if (left instanceof InstrumentViewModel instrument) {
                instrument.release();
            }
            lastInTree = entered.isPinned() ? lastInTree : entered;
            refreshInventoryIfShown();
        });
        configuration.currentProperty().subscribe(latest -> {
            interfaceList.update();
            selectHomeUnlessWorking();
        });
    }

    /** Reloads the configuration and asks the driver for its boards, which takes longer. */
    @Override
    public void refresh() {
        configuration.reload();
        jobs.start(
                "Looking for interfaces", job -> workbench.survey(job.cancellation()), this::onSurvey, problem -> {});
    }

    /** Scans every interface. This connects to network and serial adapters too, since the user asked for it. */
    public void scanAll() {
        interfaces.forEach(bus -> bus.scanner().scan());
    }

    /**
     * Selects an item. If there are unsaved changes, the user is asked first and may cancel. A page that is docked or has
     * its own window is shown there instead, and the selection stays as it is.
     */
    public void select(ExplorerItem item) {
        if (item instanceof PageItem row && pageLayout.reveal(row.page())) {
            return;
        }
        select(item, () -> {});
    }

    /** Selects an interface that a tool has just added or found. The tool's message stays in the status bar. */
    @Override
    public void select(InterfaceName name) {
        interfaceList.find(name).ifPresent(bus -> enter(bus, () -> {}));
    }

    /** Selects an interface, with the focus on its Scan button. The status bar keeps its message. */
    private void openToScan(InterfaceName name) {
        interfaceList.find(name).ifPresent(bus -> enter(bus, () -> onTabRequested.accept(ItemTab.INSTRUMENTS)));
    }

    /** Returns whether an interface's adapter is on a network, where it has settings of its own. */
    public ObservableValue<Boolean> hasNetworkSettings(InterfaceViewModel bus) {
        return bus.configProperty().map(new Discovery(workbench)::covers);
    }

    public NetworkSettingsViewModel newNetworkSettings(InterfaceViewModel bus) {
        return NetworkSettingsViewModel.ofInterface(bus.configProperty().get(), newNetworkSearch(), jobs);
    }

    public WizardViewModel newWizard() {
        return WizardViewModel.forAnyKind(workbench, jobs, adder, newNetworkSearch());
    }

    @Override
    public NetworkSearchViewModel newNetworkSearch() {
        return new NetworkSearchViewModel(workbench, configuration, jobs);
    }

    /** Selects an interface or an instrument, and opens one of its tabs. */
    public void showTab(ExplorerItem item, ItemTab tab) {
        showTab(item, tab, () -> {});
    }

    /** Opens an instrument's Communicator, and then acts on it. */
    public void showCommunicator(InstrumentViewModel instrument, Consumer<CommunicatorViewModel> action) {
        showTab(instrument, ItemTab.COMMUNICATOR, () -> action.accept(instrument.communicator()));
    }

    /** Opens an instrument's Screen tab, and captures its screen unless the user has something to decide first. */
    public void captureScreen(InstrumentViewModel instrument) {
        unsaved.leave(() ->
                showTab(instrument, ItemTab.SCREEN, () -> instrument.screen().capture()));
    }

    public UnsavedPictures unsavedPictures() {
        return unsavedPictures;
    }

    /** Opens Interactive Control at the prompt of an interface or of an instrument. This causes no bus traffic. */
    public void showInteractive(ExplorerItem item) {
        item.owner()
                .ifPresent(bus -> showTab(bus, ItemTab.INTERACTIVE, () -> {
                    if (item instanceof InstrumentViewModel instrument) {
                        bus.interactive().openDevice(instrument.resource());
                    }
                }));
    }

    public void showSpy() {
        open(SpyPage.class, page -> {});
    }

    /** Starts editing an instrument's alias, unless the settings are read-only. */
    public void editAlias(InstrumentViewModel instrument) {
        if (!configuration.isReadOnly().get()) {
            onAliasRequested.accept(instrument.newAliasEditor());
        }
    }

    void setOnTabRequested(Consumer<ItemTab> handler) {
        onTabRequested = handler;
    }

    void setOnAliasRequested(Consumer<AliasViewModel> handler) {
        onAliasRequested = handler;
    }

    private void showTab(ExplorerItem item, ItemTab tab, Runnable next) {
        select(item, () -> {
            onTabRequested.accept(tab);
            next.run();
        });
    }

    /** Selects an item at the user's request. The status bar's message is about the previous item, so it is cleared. */
    private void select(ExplorerItem item, Runnable next) {
        if (!item.equals(selected.get())) {
            jobs.clearStatusMessage();
        }
        enter(item, next);
    }

    /** Selects an item and then runs {@code next}. With unsaved changes, both wait for the user's answer. */
    private void enter(ExplorerItem item, Runnable next) {
        chosenByUser = true;
        if (item.equals(selected.get())) {
            next.run();
        } else {
            unsaved.leave(() -> {
                selected.set(item);
                next.run();
            });
        }
    }

    /** Moves a page and shows it. If it leaves the main area, the item last selected in the tree takes its place. */
    public void move(MovablePage page, Placement placement) {
        var item = new PageItem(page);
        if (placement == Placement.MAIN) {
            unsaved.leave(() -> {
                pageLayout.place(page, placement);
                select(item);
            });
            return;
        }
        if (selected.get().equals(item)) {
            selected.set(lastInTree);
            keepSelectionListed();
        }
        pageLayout.place(page, placement);
    }

    /** Removes an interface from the configuration, and offers to undo the removal. */
    public void remove(InterfaceViewModel bus) {
        configuration.apply(
                "Removed " + bus.name() + ".",
                ConfigEdits.remove(bus.configProperty().get()),
                () -> {});
    }

    public void createTemplate(InstrumentViewModel instrument) {
        open(
                TemplatesPage.class,
                page -> page.createFrom(instrument.config(), instrument.title().getValue()));
    }

    /**
     * Searches every local network. This also finds a configured adapter by its MAC address if its IP address changed.
     */
    public void discover() {
        open(NetworkPage.class, NetworkPage::discover);
    }

    /** Shows the live readings, ready for the query of a new channel on this instrument. */
    public void showLiveReadings(InstrumentViewModel instrument) {
        open(LivePage.class, page -> page.prepareChannel(instrument.resource()));
    }

    /** Adds a channel to the live readings, and shows them. */
    public void watch(Resource resource, String query) {
        open(LivePage.class, page -> page.watch(resource, query));
    }

    /** Troubleshoots the selection's interface, or everything if the selection has no interface. */
    public void troubleshootSelection() {
        troubleshoot(selected.get().owner().map(InterfaceViewModel::name));
    }

    /** Troubleshoots one interface, or everything if {@code only} is empty. */
    public void troubleshoot(Optional<InterfaceName> only) {
        open(DoctorPage.class, page -> page.examine(only));
    }

    /** Shows a page and then acts on it. With unsaved changes, both wait for the user's answer. */
    private <P extends Page> void open(Class<P> type, Consumer<P> action) {
        P page = pages.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow();
        if (pageLayout.reveal(page)) {
            action.accept(page);
            return;
        }
        unsaved.leave(() -> {
            select(new PageItem(page));
            action.accept(page);
        });
    }

    @Override
    public List<InterfaceName> interfaceNames() {
        return interfaces.stream().map(InterfaceViewModel::name).toList();
    }

    @Override
    public InterfaceAdder adder() {
        return adder;
    }

    @Override
    public List<String> instrumentNames() {
        return interfaces.stream()
                .flatMap(bus -> bus.instruments().stream())
                .map(instrument -> instrument.resource().toString())
                .toList();
    }

    private void onSurvey(DriverSurvey latest) {
        software.update(latest);
        interfaceList.follow(latest);
        selectHomeUnlessWorking();
        refreshInventoryIfShown();
    }

    private void refreshInventoryIfShown() {
        if (selected.get().equals(software)) {
            software.list();
        } else if (interfaceList.isSurveyed()
                && selected.get() instanceof PageItem row
                && row.page() instanceof StartPage start) {
            start.refresh();
        }
    }

    /** Returns the first interface, so that hardware is preferred, or the start page if there is only the demo bench. */
    private ExplorerItem home() {
        return pages.stream()
                .filter(page -> page instanceof StartPage && interfaces.size() == 1)
                .<ExplorerItem>map(PageItem::new)
                .findFirst()
                .orElseGet(() -> interfaces.get(0));
    }

    /** Makes the selection follow what has been found, until the user starts working. */
    private void selectHomeUnlessWorking() {
        if (!chosenByUser
                && !unsaved.hasChanges()
                && interfaces.stream()
                        .noneMatch(bus -> bus.scanner().busyProperty().get()
                                || bus.scanner().scannedProperty().get())) {
            selected.set(home());
        }
    }

    private void onRenamed(InterfaceViewModel old, InterfaceName name) {
        interfaceList.find(name).ifPresent(successor -> {
            old.instrumentList().transferScanResults(successor.instrumentList());
            select(name);
        });
    }

    private void keepSelectionListed() {
        selected.get().owner().ifPresent(owner -> {
            if (!interfaces.contains(owner)) {
                jobs.clearStatusMessage();
                selected.set(home());
            } else if (selected.get() instanceof InstrumentViewModel instrument
                    && !owner.instruments().contains(instrument)) {
                instrument.abandonChanges();
                jobs.clearStatusMessage();
                selected.set(owner);
            }
        });
    }

    /** Returns the interfaces. The list also notifies its listeners when an interface's instruments change. */
    public ObservableList<InterfaceViewModel> interfaces() {
        return interfaces;
    }

    /** The rows of the list under the tree. */
    public List<ExplorerItem> pinned() {
        return items().stream().filter(ExplorerItem::isPinned).toList();
    }

    List<ExplorerItem> items() {
        List<ExplorerItem> items = new ArrayList<>(List.of(OverviewItem.INSTANCE));
        items.addAll(interfaces);
        pages.forEach(page -> items.add(new PageItem(page)));
        items.add(software);
        return items;
    }

    @Override
    public Workbench workbench() {
        return workbench;
    }

    @Override
    public Jobs jobs() {
        return jobs;
    }

    @Override
    public UnsavedChangesGuard unsaved() {
        return unsaved;
    }

    @Override
    public SideFiles sideFiles() {
        return sideFiles;
    }

    @Override
    public ConfigurationViewModel configuration() {
        return configuration;
    }

    SoftwareViewModel software() {
        return software;
    }

    public PageLayoutViewModel pageLayout() {
        return pageLayout;
    }

    /** The page in the main area, or null if the selection is not a page. */
    public ObservableValue<@Nullable Page> selectedPage() {
        return selected.map(item -> item instanceof PageItem row ? row.page() : null);
    }

    public List<Page> pages() {
        return pages;
    }

    public ReadOnlyObjectProperty<ExplorerItem> selectedProperty() {
        return selected;
    }
}
