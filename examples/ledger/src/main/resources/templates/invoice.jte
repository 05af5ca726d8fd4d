@import dev.reinhardt.i18n.I18n
@import dev.reinhardt.i18n.Localization
@import example.ledger.billing.Invoice
@import example.ledger.Urls
@param Invoice invoice
@param dev.reinhardt.forms.BaseForm form
@param java.util.List<example.ledger.billing.Comment> comments
@param java.util.List<dev.reinhardt.db.history.Revision> history
!{var draft = invoice.status() == Invoice.Status.DRAFT;}
@template.layout(title = invoice.title(), content = @`
  <div class="tools">
    <span class="status ${invoice.status()}">${invoice.status()}</span>
    <a href="${Urls.customer(invoice.customerId())}">${invoice.customer().get().name()}</a> · due ${Localization.current().date(invoice.due())}
    @if(draft)
      @if(!invoice.lines().list().isEmpty())@template.button("Issue", Urls.invoiceIssue(invoice.id()))@endif
      @template.button("Delete", Urls.invoiceDelete(invoice.id()))
    @elseif(invoice.status() == Invoice.Status.ISSUED)
      @template.button("Mark as paid", Urls.invoicePay(invoice.id()))
    @endif
  </div>
  <div class="card">
    <table>
      <thead><tr><th>For</th><th class="number">Quantity</th><th class="number">Price</th><th class="number">Amount</th></tr></thead>
      <tbody>
        @for(var line : invoice.lines())
          <tr>
            <td>${line.text()} @if(draft)@template.button("Remove", Urls.lineDelete(line.id()))@endif</td>
            <td class="number">${line.quantity()}</td>
            <td class="number">${line.price()}</td>
            <td class="number">${line.amount()}</td>
          </tr>
        @endfor
      </tbody>
      @if(invoice.total() != null)
        <tfoot><tr><th colspan="3">Total</th><th class="number">${invoice.total().format(Localization.current().language())}</th></tr></tfoot>
      @endif
    </table>
  </div>
  @if(draft)
    <form class="card" method="post">${form.html()}<button>Add line</button></form>
  @endif
  @template.comments(comments, Urls.invoiceComment(invoice.id()))
  <h2>History</h2>
  <ul class="card">
    @for(var revision : history)
      <li>
        <small>${revision.authorName()} · ${I18n.dateTime(revision.time())}</small>
        <span class="status">${revision.action()}</span>
        @for(var difference : revision.differences())@if(difference.field().equals("status"))<span class="status ${difference.to()}">${difference.to()}</span>@endif@endfor
      </li>
    @endfor
  </ul>
`)
