using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Mapr.Host.Tests.Cluster;

/// <summary>A certificate authority made for one test, whose files go in the scratch folder.</summary>
internal sealed class Authority(Shell shell, string name)
{
    private readonly X509Certificate2 root = MakeRoot(name);

    public string Pem => root.ExportCertificatePem() + "\n";

    /// <summary>The flags of a process with a new certificate, which trusts this authority and those given.</summary>
    public string[] FlagsFor(string holder, params Authority[] alsoTrusted)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var certificate = new CertificateRequest($"CN={holder}", key, HashAlgorithmName.SHA256)
            .Create(root, root.NotBefore, root.NotAfter, RandomNumberGenerator.GetBytes(8));
        return
        [
            "--tls-certificate", shell.Write($"{holder}.crt", certificate.ExportCertificatePem()),
            "--tls-key", shell.Write($"{holder}.key", key.ExportPkcs8PrivateKeyPem()),
            "--tls-authority",
            shell.Write($"{holder}.trusts", Pem + string.Concat(alsoTrusted.Select(other => other.Pem))),
        ];
    }

    private static X509Certificate2 MakeRoot(string name)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }
}
