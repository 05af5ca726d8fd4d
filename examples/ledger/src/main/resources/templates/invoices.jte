@import example.ledger.Urls
@param dev.reinhardt.db.query.ResultPage<example.ledger.billing.Invoice> page
@param java.util.List<example.ledger.billing.Invoice> deleted
@template.layout(title = "Invoices", content = @`
  <p class="tools"><a class="button" href="${Urls.invoiceCreate()}">New invoice</a></p>
  @template.invoiceTable(page.rows())
  @template.pager(page, "")
  @for(var invoice : deleted)
    <div class="tools">
      A draft@if(invoice.customer().isLoaded()) for ${invoice.customer().get().name()}@endif was deleted.
      @template.button("Restore", Urls.invoiceRestore(invoice.id()))
    </div>
  @endfor
`)
