@import static dev.reinhardt.i18n.I18n.text
@import dev.reinhardt.live.LiveFragment
@import dev.reinhardt.middleware.files.MediaFiles
@param example.ledger.organisations.Organisation organisation
@param java.util.List<example.ledger.billing.Dashboard.Revenue> revenue
@param java.util.List<example.ledger.billing.Invoice> overdue
@template.layout(title = organisation.name(), content = @`
  @if(organisation.logoSmall().isPresent())
    <img src="${MediaFiles.url(organisation.logoSmall().get())}" alt="${text("Logo")}">
  @endif
  <p><a href="${example.ledger.Urls.organisation()}">${text("Name and logo")}</a></p>
  <h2>${text("Paid, by month")}</h2>
  ${LiveFragment.of("revenue", @`
    <div class="figures">
      @for(var month : revenue)
        <p class="card"><small>${month.month()}</small><strong>${month.paid()}</strong></p>
      @else
        <p>${text("Nothing has been paid yet.")}</p>
      @endfor
    </div>
  `)}
  <h2>${text("Overdue")}</h2>
  ${LiveFragment.of("overdue", @`@template.invoiceTable(overdue)`)}
`)
