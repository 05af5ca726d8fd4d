@import dev.reinhardt.i18n.Localization
@param example.ledger.organisations.Organisation organisation
@param java.util.List<example.ledger.billing.Dashboard.Revenue> revenue
@param java.util.List<example.ledger.billing.Invoice> overdue
@template.layout(title = organisation.name(), content = @`
  <h2>Paid, by month</h2>
  <div class="figures">
    @for(var month : revenue)
      <p class="card"><small>${month.month().toString()}</small><strong>${month.paid().format(Localization.current().language())}</strong></p>
    @else
      <p>Nothing has been paid yet.</p>
    @endfor
  </div>
  <h2>Overdue</h2>
  @template.invoiceTable(overdue)
`)
