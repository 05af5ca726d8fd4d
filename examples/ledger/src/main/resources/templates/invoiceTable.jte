@import dev.reinhardt.i18n.Localization
@import example.ledger.Urls
@param java.util.List<example.ledger.billing.Invoice> invoices
!{var local = Localization.current();}
<div class="card">
  <table>
    <thead><tr><th>Invoice</th><th>Customer</th><th>Due</th><th>Status</th><th class="number">Total</th></tr></thead>
    <tbody>
      @for(var invoice : invoices)
        <tr>
          <td><a href="${Urls.invoice(invoice.id())}">${invoice.title()}</a></td>
          <td><a href="${Urls.customer(invoice.customerId())}">${invoice.customer().get().name()}</a></td>
          <td>${local.date(invoice.due())}</td>
          <td><span class="status ${invoice.status()}">${invoice.status()}</span></td>
          <td class="number">${invoice.total() == null ? "" : invoice.total().format(local.language())}</td>
        </tr>
      @else
        <tr><td colspan="5">There are none.</td></tr>
      @endfor
    </tbody>
  </table>
</div>
